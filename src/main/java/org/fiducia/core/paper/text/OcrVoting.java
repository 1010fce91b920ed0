package org.fiducia.core.paper.text;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Combines several OCR results of a line by aligning them and voting on each character, weighted by confidence. */
final class OcrVoting {
    /** A result that has no character at a position has no confidence for that, so it gets a middling one. */
    private static final double OMISSION_CONFIDENCE = 0.6;

    /** Between two digits, a digit is this many times as likely as a letter that resembles it. */
    private static final double DIGIT_PRIOR_RATIO = 10;

    private OcrVoting() {}

    static String combine(List<OcrResult> results) {
        var medoid = results.stream()
                .map(OcrResult::text)
                .min(Comparator.comparingInt(text -> results.stream()
                        .mapToInt(other -> editDistances(text, other.text())[text.length()][
                                other.text().length()])
                        .sum()))
                .orElseThrow();
        return voteOnDraft(voteOnDraft(medoid, results), results);
    }

    /** Even positions are the gaps before, between and after the draft's characters; odd ones are the characters. */
    private static String voteOnDraft(String draft, List<OcrResult> results) {
        var tallies = new ArrayList<Map<String, Double>>();
        for (int position = 0; position <= 2 * draft.length(); position++) {
            tallies.add(new LinkedHashMap<>());
        }
        results.forEach(result -> addVotes(result, draft, tallies));
        for (int i = 1; i + 1 < draft.length(); i++) {
            if (Character.isDigit(draft.charAt(i - 1)) && Character.isDigit(draft.charAt(i + 1))) {
                tallies.get(2 * i + 1)
                        .replaceAll((choice, weight) -> choice.matches("\\d") ? DIGIT_PRIOR_RATIO * weight : weight);
            }
        }
        var text = new StringBuilder();
        tallies.forEach(tally -> text.append(
                Collections.max(tally.entrySet(), Map.Entry.comparingByValue()).getKey()));
        return text.toString();
    }

    private static void addVotes(OcrResult result, String draft, List<Map<String, Double>> tallies) {
        var recognised = result.text();
        var distances = editDistances(draft, recognised);
        int end = recognised.length();
        for (int kept = draft.length(); kept >= 0; kept--) {
            int start = end;
            while (start > 0
                    && distances[kept][start] == distances[kept][start - 1] + 1
                    && !areAligned(draft, recognised, distances, kept, start)) {
                start--;
            }
            addVotes(result, start, end, tallies.get(2 * kept));
            if (kept > 0) {
                end = areAligned(draft, recognised, distances, kept, start) ? start - 1 : start;
                addVotes(result, end, start, tallies.get(2 * kept - 1));
            }
        }
    }

    private static void addVotes(OcrResult result, int from, int to, Map<String, Double> tally) {
        double weight = result.confidences().subList(from, to).stream()
                .min(Double::compare)
                .orElse(OMISSION_CONFIDENCE);
        tally.merge(result.text().substring(from, to), weight, Double::sum);
    }

    /** Whether the best alignment of two prefixes pairs their last characters. */
    private static boolean areAligned(String one, String other, int[][] distances, int i, int j) {
        return i > 0
                && j > 0
                && distances[i][j] == distances[i - 1][j - 1] + (one.charAt(i - 1) == other.charAt(j - 1) ? 0 : 1);
    }

    /** Returns the Levenshtein distance between each pair of prefixes. */
    private static int[][] editDistances(String one, String other) {
        var distances = new int[one.length() + 1][other.length() + 1];
        for (int i = 0; i <= one.length(); i++) {
            for (int j = 0; j <= other.length(); j++) {
                distances[i][j] = i == 0 || j == 0
                        ? i + j
                        : Math.min(
                                Math.min(distances[i - 1][j], distances[i][j - 1]) + 1,
                                distances[i - 1][j - 1] + (one.charAt(i - 1) == other.charAt(j - 1) ? 0 : 1));
            }
        }
        return distances;
    }
}
