package org.fiducia.core.paper.text;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Makes one text of several readings of a line, character by character. Each counts by how sure it was there. */
final class Vote {
    /** What a reading's silence at a place is worth, since it comes with no certainty of its own. */
    private static final double SILENCE = 0.6;

    /** Between two digits, a digit is so much likelier than a letter that looks like it. */
    private static final double BETWEEN_DIGITS = 10;

    private Vote() {}

    static String among(List<Reading> readings) {
        var mostUsual = readings.stream()
                .map(Reading::text)
                .min(Comparator.comparingInt(text -> readings.stream()
                        .mapToInt(other -> edits(text, other.text())[text.length()][
                                other.text().length()])
                        .sum()))
                .orElseThrow();
        return amended(amended(mostUsual, readings), readings);
    }

    /** The even places are those before, between and after the draft's characters. */
    private static String amended(String draft, List<Reading> readings) {
        var ballots = new ArrayList<Map<String, Double>>();
        for (int place = 0; place <= 2 * draft.length(); place++) {
            ballots.add(new LinkedHashMap<>());
        }
        readings.forEach(reading -> cast(reading, draft, ballots));
        for (int i = 1; i + 1 < draft.length(); i++) {
            if (Character.isDigit(draft.charAt(i - 1)) && Character.isDigit(draft.charAt(i + 1))) {
                ballots.get(2 * i + 1)
                        .replaceAll((choice, weight) -> choice.matches("\\d") ? BETWEEN_DIGITS * weight : weight);
            }
        }
        var text = new StringBuilder();
        ballots.forEach(ballot -> text.append(
                Collections.max(ballot.entrySet(), Map.Entry.comparingByValue()).getKey()));
        return text.toString();
    }

    private static void cast(Reading reading, String draft, List<Map<String, Double>> ballots) {
        var read = reading.text();
        var edits = edits(draft, read);
        int end = read.length();
        for (int kept = draft.length(); kept >= 0; kept--) {
            int start = end;
            while (start > 0
                    && edits[kept][start] == edits[kept][start - 1] + 1
                    && !pairs(draft, read, edits, kept, start)) {
                start--;
            }
            cast(reading, start, end, ballots.get(2 * kept));
            if (kept > 0) {
                end = pairs(draft, read, edits, kept, start) ? start - 1 : start;
                cast(reading, end, start, ballots.get(2 * kept - 1));
            }
        }
    }

    private static void cast(Reading reading, int from, int to, Map<String, Double> ballot) {
        double weight = reading.certainties().subList(from, to).stream()
                .min(Double::compare)
                .orElse(SILENCE);
        ballot.merge(reading.text().substring(from, to), weight, Double::sum);
    }

    /** Whether the shortest way between two beginnings sets their last characters against each other. */
    private static boolean pairs(String one, String other, int[][] edits, int i, int j) {
        return i > 0
                && j > 0
                && edits[i][j] == edits[i - 1][j - 1] + (one.charAt(i - 1) == other.charAt(j - 1) ? 0 : 1);
    }

    /** Levenshtein's distance between each two beginnings. */
    private static int[][] edits(String one, String other) {
        var edits = new int[one.length() + 1][other.length() + 1];
        for (int i = 0; i <= one.length(); i++) {
            for (int j = 0; j <= other.length(); j++) {
                edits[i][j] = i == 0 || j == 0
                        ? i + j
                        : Math.min(
                                Math.min(edits[i - 1][j], edits[i][j - 1]) + 1,
                                edits[i - 1][j - 1] + (one.charAt(i - 1) == other.charAt(j - 1) ? 0 : 1));
            }
        }
        return edits;
    }
}
