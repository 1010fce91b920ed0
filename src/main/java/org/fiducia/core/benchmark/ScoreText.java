package org.fiducia.core.benchmark;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** A score as lines for a terminal. */
final class ScoreText {
    private static final String DASH = "-";

    private ScoreText() {}

    static String of(Score score) {
        var lines = new ArrayList<String>();
        lines.add(score.challengeScoreMs()
                .map(ms -> "Challenge score: " + number(ms) + " ms (the RMS error of QT, divided by its coverage)")
                .orElse("Challenge score: none, as no QT of the entry matches one of the reference"));
        lines.add(
                score.matching() == Matching.RECORD
                        ? "Matched by record, so only QT is scored."
                        : "Beats are matched by a Q-onset within 150 ms.");
        addTable(lines, "Errors in ms, entry minus reference", score.summaries());
        if (!score.disputed().isEmpty()) {
            addTable(lines, "Of these, where the panel did not agree", score.disputed());
            addTable(lines, "The rest", score.undisputed());
        }
        return String.join("\n", lines) + "\n";
    }

    private static void addTable(List<String> lines, String title, Map<Measure, ErrorSummary> summaries) {
        if (summaries.isEmpty()) {
            return;
        }
        lines.addAll(List.of("", title, line("", "n", "coverage", "bias", "SD", "RMS", "MAE", "limits of agreement")));
        new TreeMap<>(summaries)
                .forEach((measure, errors) -> lines.add(line(
                        measure.label(),
                        String.valueOf(errors.n()),
                        // Rounded down, so that 100% means every beat.
                        String.format(
                                Locale.ROOT,
                                "%.1f%%",
                                Math.floorDiv(1000L * errors.n(), errors.referenceCount()) / 10.0),
                        number(errors.biasMs()),
                        errors.sdMs().known().map(ScoreText::number).orElse(DASH),
                        number(errors.rmsMs()),
                        number(errors.maeMs()),
                        errors.limitsOfAgreementMs()
                                .known()
                                .map(limits -> number(limits.low()) + " to " + number(limits.high()))
                                .orElse(DASH))));
    }

    private static String line(Object... cells) {
        return String.format(Locale.ROOT, "%-8s %7s %9s %8s %8s %8s %8s  %s", cells);
    }

    private static String number(double value) {
        return BigDecimal.valueOf(value).setScale(2, RoundingMode.HALF_UP).toPlainString();
    }
}
