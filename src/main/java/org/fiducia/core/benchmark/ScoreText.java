package org.fiducia.core.benchmark;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.fiducia.core.stats.Figure;
import org.fiducia.core.stats.Range;

/** Formats scores as text for a terminal. */
final class ScoreText {
    private static final String DASH = "-";

    /** A column with more values, such as the patients', is given only as JSON. */
    private static final int MAX_GROUPS_SHOWN = 30;

    private final List<String> lines = new ArrayList<>();

    private ScoreText() {}

    static String of(Score score) {
        var text = new ScoreText();
        text.addScores(score);
        text.addMatchingAndErrors(score);
        text.addVersions(score.versions());
        return text.toString();
    }

    static String ofScore(Benchmark benchmark) {
        var text = new ScoreText();
        text.addRanking(benchmark);
        text.addMatchingAndErrors(benchmark.score());
        text.addEnd(benchmark);
        return text.toString();
    }

    static String of(Benchmark benchmark) {
        var text = new ScoreText();
        var qts = new LinkedHashMap<String, ErrorSummary>();
        boolean signals = benchmark.measured().fromSignals();
        benchmark
                .score()
                .summary(Measure.QT)
                .ifPresent(errors -> qts.put((signals ? "Digitized" : "Entry") + " - reference", errors));
        benchmark.againstOriginal(Measure.QT).ifPresent(errors -> qts.put("Digitized - original", errors));
        benchmark.originalAgainstReference().ifPresent(errors -> qts.put("Original - reference", errors));
        text.addRanking(benchmark);
        text.addTable("QT in ms", qts);
        qts.forEach((name, errors) -> text.addPaper(name, benchmark.onPaper(errors)));
        text.addErrors(benchmark.score());
        benchmark.waveform().ifPresent(text::addWaveform);
        benchmark.coverage().ifPresent(text::addCoverage);
        text.addReferees(benchmark);
        text.addEnd(benchmark);
        return text.toString();
    }

    static String of(Steadiness steadiness) {
        var text = new ScoreText();
        var form = "%-"
                + steadiness.samples().keySet().stream()
                        .mapToInt(quantity -> quantity.label().length())
                        .max()
                        .orElse(1) + "s %3s %9s %8s  %s";
        text.add(
                "%d pictures; lead %s, the beat at %.0f ms",
                steadiness.runs().size(), steadiness.lead(), steadiness.rPeakMs());
        text.add(form, "", "n", "mean", "SD", "range");
        steadiness.samples().forEach((quantity, sample) -> {
            int decimals = quantity.isInterval() ? 2 : 3;
            text.add(
                    form,
                    quantity.label(),
                    sample.size(),
                    number(sample.mean(), decimals),
                    number(sample.sd(), decimals),
                    number(sample.min(), decimals) + " to " + number(sample.max(), decimals));
        });
        text.addVersions(Versions.WITH_RULER);
        return text.toString();
    }

    @Override
    public String toString() {
        return String.join("\n", lines) + "\n";
    }

    private void addRanking(Benchmark benchmark) {
        if (benchmark.scope().recordsLeftOut() > 0) {
            add(
                    "Only the %d records given are scored, and %d are left out.",
                    benchmark.reference().records().size(), benchmark.scope().recordsLeftOut());
        }
        var digitizing = benchmark.digitizingErrors();
        digitizing
                .penalisedRmsMs()
                .known()
                .ifPresent(ms -> add(
                        "Digitizing score: %s ms%s, the penalised RMS of digitized minus original QT on %d beats. It ranks digitizers.",
                        number(ms),
                        digitizing
                                .interval95()
                                .known()
                                .map(range -> " (95% interval " + range(range) + ")")
                                .orElse(""),
                        digitizing.size()));
        addScores(benchmark.score());
        if (benchmark.includesRulersError()) {
            lines.add("Without originals the penalised RMS ranks digitizers, and it includes the ruler's own error.");
        }
    }

    private void addMatchingAndErrors(Score score) {
        lines.add(
                score.matching() == Matching.RECORD
                        ? "Matched by record, so only QT is scored."
                        : "Beats are matched by a Q-onset within 150 ms.");
        addErrors(score);
    }

    private void addCoverage(RecordCoverage all) {
        add(
                "The signals give %d of %d leads, and %.1f of %.1f s. PhysioNet 2024's SNR is %.1f dB.",
                all.leads(), all.expectedLeads(), all.seconds(), all.expectedSeconds(), all.physioNetSnrDb());
    }

    private void addEnd(Benchmark benchmark) {
        benchmark.groups().forEach(this::addGroups);
        var detection = benchmark.qtcDetection();
        lines.add("");
        if (detection.stream().allMatch(each -> each.over() + each.others() == 0)) {
            lines.add("Sensitivity and specificity for a long QTc: none, as the reference has no RR.");
        } else {
            add("%-22s %22s %22s", "QTc", "sensitivity", "specificity");
            detection.forEach(each -> add(
                    "%-22s %22s %22s",
                    QtcDetection.label(each.correction(), each.limitMs()),
                    share(each.found(), each.over()),
                    share(each.cleared(), each.others())));
        }
        lines.addAll(List.of(
                "", benchmark.referenceSentence(), benchmark.score().versions().sentence()));
    }

    private void addGroups(String column, Map<String, Benchmark> groups) {
        if (groups.size() > MAX_GROUPS_SHOWN) {
            lines.addAll(List.of("", "The " + groups.size() + " groups by " + column + " are given with --json."));
            return;
        }
        var againstReference = new LinkedHashMap<String, ErrorSummary>();
        var againstOriginal = new LinkedHashMap<String, ErrorSummary>();
        var unmeasured = new ArrayList<String>();
        groups.forEach((value, group) -> {
            group.score()
                    .summary(Measure.QT)
                    .ifPresentOrElse(errors -> againstReference.put(value, errors), () -> unmeasured.add(value));
            group.againstOriginal(Measure.QT).ifPresent(errors -> againstOriginal.put(value, errors));
        });
        if (!groups.keySet().equals(Set.of(RecordGroups.UNKNOWN))) {
            addTable("QT minus reference by " + column, againstReference);
            if (!unmeasured.isEmpty()) {
                lines.add("No QT was measured in the groups by " + column + ": " + String.join(", ", unmeasured) + ".");
            }
            addTable("QT minus original by " + column, againstOriginal);
        }
    }

    private void addScores(Score score) {
        lines.add(score.challengeScoreMs()
                .map(ms -> "Challenge score: " + number(ms) + " ms (the RMS error of QT, divided by its coverage)")
                .orElse("Challenge score: none, as no QT of the entry matches one of the reference"));
        score.qtErrors()
                .penalisedRmsMs()
                .known()
                .ifPresent(ms -> add(
                        "Penalised RMS: %s ms (a missing beat costs %.0f ms, and no beat costs more)",
                        number(ms), QtErrors.PENALTY_MS));
    }

    private void addVersions(Versions versions) {
        lines.addAll(List.of("", versions.sentence()));
    }

    private void addErrors(Score score) {
        addMeasures("Errors in ms, entry minus reference", score.summaries());
        score.summary(Measure.QT)
                .flatMap(qt -> qt.slope().known())
                .ifPresent(
                        slope -> add("Slope of the QT's error on the reference's QT: %s", number(Figure.of(slope), 3)));
        if (!score.disputed().isEmpty()) {
            addMeasures("Of these, where the panel did not agree", score.disputed());
            addMeasures("The rest", score.undisputed());
        }
        addMeasures("Only the beats with a group T-end", score.groupTEnd());
    }

    private void addMeasures(String title, Map<Measure, ErrorSummary> summaries) {
        var byLabel = new LinkedHashMap<String, ErrorSummary>();
        new TreeMap<>(summaries).forEach((measure, errors) -> byLabel.put(measure.label(), errors));
        addTable(title, byLabel);
    }

    private void addTable(String title, Map<String, ErrorSummary> rows) {
        if (rows.isEmpty()) {
            return;
        }
        var form = "%-"
                + Math.max(
                        8, rows.keySet().stream().mapToInt(String::length).max().orElseThrow())
                + "s %7s %9s %8s %8s %8s %8s  %-19s %8s %7s";
        lines.addAll(List.of("", title));
        add(form, "", "n", "coverage", "bias", "SD", "RMS", "MAE", "limits of agreement", "largest", "over 50");
        rows.forEach((label, errors) -> add(
                form,
                label,
                errors.n(),
                // Rounded down, so that 100% means every beat.
                String.format(Locale.ROOT, "%.1f%%", Math.floorDiv(1000L * errors.n(), errors.referenceCount()) / 10.0),
                number(errors.biasMs()),
                number(errors.sdMs(), 2),
                number(errors.rmsMs()),
                number(errors.maeMs()),
                errors.limitsOfAgreementMs().known().map(ScoreText::range).orElse(DASH),
                number(errors.largestMs()),
                errors.countOverCap()));
    }

    private void addPaper(String name, PaperError paper) {
        add(
                "%s, on paper: RMS %s mm, largest %s mm, %.1f%% within 1 mm",
                name,
                number(paper.rmsMm()),
                number(paper.largestMm()),
                Math.floor(1000 * paper.shareWithinBound()) / 10);
    }

    private void addWaveform(Waveform all) {
        var form = "%-6s %5s %8s %8s %8s %7s %12s %7s %8s";
        lines.addAll(List.of("", "Waveform, digitized minus original in uV; means over the records"));
        add(form, "lead", "n", "mean", "median", "RMS", "slope", "correlation", "SNR dB", "offset");
        var rows = new LinkedHashMap<>(all.byLead());
        rows.put("all", all);
        rows.forEach((lead, own) -> add(
                form,
                Stream.concat(
                                Stream.of(lead, own.fits().size()),
                                Stream.of(LeadFit.Quantity.values())
                                        .map(quantity -> number(
                                                Figure.of(own.mean(quantity)),
                                                quantity.key().matches(".*_(uv|db)") ? 1 : 3)))
                        .toArray()));
    }

    private void addReferees(Benchmark benchmark) {
        var protocol = benchmark.panel().protocol();
        lines.add("");
        new TreeMap<>(benchmark.score().summaries())
                .forEach((measure, errors) -> measure.landmark()
                        .filter(protocol.landmarks()::contains)
                        .map(protocol::tolerance)
                        .ifPresent(tolerance -> add(
                                "%s: %.1f%% within D1 (%s ms), %.1f%% within D2 (%s ms)",
                                measure.label(),
                                100 * errors.shareWithin(tolerance.d1()),
                                tolerance.d1(),
                                100 * errors.shareWithin(tolerance.d2()),
                                tolerance.d2())));
        benchmark.besideReferees().stream()
                .filter(each -> each.measure() == Measure.QT)
                .forEach(each -> add(
                        "RMS error of QT against the median of all but referee %s: theirs %s ms, the entry's %s ms",
                        each.referee(),
                        number(each.theirs().rmsMs()),
                        number(each.entry().rmsMs())));
    }

    @SuppressWarnings("AnnotateFormatMethod") // some forms are put together at run time
    private void add(String form, Object... values) {
        lines.add(String.format(Locale.ROOT, form, values));
    }

    static String range(Range range) {
        return number(range.low()) + " to " + number(range.high());
    }

    private static String share(int part, int whole) {
        return whole == 0 ? DASH : String.format(Locale.ROOT, "%.1f%% (%d of %d)", 100.0 * part / whole, part, whole);
    }

    static String number(double value) {
        return number(Figure.of(value), 2);
    }

    static String number(Figure<Double> figure, int decimals) {
        return figure.known()
                .map(value -> BigDecimal.valueOf(value)
                        .setScale(decimals, RoundingMode.HALF_UP)
                        .toPlainString())
                .orElse(DASH);
    }
}
