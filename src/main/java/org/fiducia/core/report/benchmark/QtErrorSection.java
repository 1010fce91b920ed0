package org.fiducia.core.report.benchmark;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fiducia.core.benchmark.Benchmark;
import org.fiducia.core.benchmark.ErrorSummary;
import org.fiducia.core.benchmark.Inference;
import org.fiducia.core.benchmark.Measure;
import org.fiducia.core.benchmark.QtErrors;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.report.model.Cell;
import org.fiducia.core.report.model.Chart;
import org.fiducia.core.report.model.Charts;
import org.fiducia.core.report.model.FigureTable;
import org.fiducia.core.report.model.Format;
import org.fiducia.core.report.model.Section;
import org.fiducia.core.stats.Figure;
import org.fiducia.core.stats.Pairs;
import org.fiducia.core.stats.Range;

/** The section that compares an entry's QT with the consensus and with the original. */
public final class QtErrorSection {
    public static final String RANKING =
            "The Challenge score is the RMS error divided by the coverage, and leaving out hard beats can improve it."
                    + " In a penalised RMS a missing beat therefore costs " + Format.COUNT.text(QtErrors.PENALTY_MS)
                    + " ms, and no beat costs more. Intervals and tests resample patients, or records where the patients are not known.";

    public static final String DIGITIZERS =
            "Digitizers are ranked by the digitizing score, the penalised RMS of digitized minus original QT. The error"
                    + " against the consensus also holds the ruler's own, which a wrong time scale can cancel.";

    public static final String WITHOUT_ORIGINALS =
            "There is no original signal to compare with, so digitizers are ranked by the penalised RMS against"
                    + " the consensus. That ranking includes the ruler's error.";

    private static final String SIDE_BY_SIDE =
            "One automatic ruler measures the reference's beat in the submitted signal and in the same"
                    + " leads and seconds of the original. Digitized minus original is the error of digitizing. Original minus consensus is"
                    + " the ruler's own error, which does not come from the paper.";

    private final Benchmark benchmark;
    private final Map<String, ErrorSummary> columns = new LinkedHashMap<>();
    private final List<List<Cell>> rows = new ArrayList<>();

    private QtErrorSection(Benchmark benchmark) {
        this.benchmark = benchmark;
        benchmark
                .score()
                .summary(Measure.QT)
                .ifPresent(errors -> columns.put(entryLabel(benchmark) + " − consensus", errors));
        benchmark.againstOriginal(Measure.QT).ifPresent(errors -> columns.put("Digitized − original", errors));
        benchmark.originalAgainstReference().ifPresent(errors -> columns.put("Original − consensus", errors));
    }

    public static Section of(Benchmark benchmark) {
        var section = new QtErrorSection(benchmark);
        var paragraphs = new ArrayList<>(List.of(section.summary()));
        if (benchmark.againstOriginal(Measure.QT).isPresent()) {
            paragraphs.add(SIDE_BY_SIDE);
        }
        var digitizing = benchmark.digitizingErrors();
        if (benchmark.measured().fromSignals()) {
            paragraphs.add(benchmark.includesRulersError() ? WITHOUT_ORIGINALS : DIGITIZERS);
        }
        if (benchmark.measured().fromSignals()
                && !benchmark.scope().paperRecords().isEmpty()) {
            paragraphs.add(
                    "Where a record exists only on paper, \"original\" below is Fiducia's own reading of that paper. Such records are in no digitizing score.");
        }
        paragraphs.add(RANKING);
        var score = benchmark.score();
        var tables = new ArrayList<>(List.of(scores(
                score.qtErrors().penalisedRmsMs(),
                score.qtErrors().interval95(),
                score.challengeScoreMs().map(Figure::of).orElse(Figure.missing("no QT was measured")),
                Format.MS)));
        if (digitizing.size() > 0) {
            tables.add(0, digitizingScore(digitizing.penalisedRmsMs(), digitizing.interval95(), Format.MS));
        }
        if (!section.columns.isEmpty()) {
            tables.add(section.table());
        }
        return new Section("QT", paragraphs, tables, section.charts());
    }

    static String entryLabel(Benchmark benchmark) {
        return benchmark.measured().fromSignals() ? "Digitized" : "Entry";
    }

    public static FigureTable digitizingScore(Figure<Double> ms, Figure<Range> interval, Format format) {
        return new FigureTable(
                "Against the originals, in ms",
                List.of("Digitizing score", "95% interval from", "to"),
                List.of(Stream.of(ms, interval.map(Range::low), interval.map(Range::high))
                        .map(figure -> Cell.of(figure, format, List.of()))
                        .toList()));
    }

    public static FigureTable scores(
            Figure<Double> penalisedMs, Figure<Range> interval, Figure<Double> challengeMs, Format format) {
        return new FigureTable(
                "Against the consensus, in ms",
                List.of("Penalised RMS", "95% interval from", "to", "Challenge score"),
                List.of(Stream.of(penalisedMs, interval.map(Range::low), interval.map(Range::high), challengeMs)
                        .map(figure -> Cell.of(figure, format, List.of()))
                        .toList()));
    }

    private String summary() {
        var against = benchmark
                .score()
                .summary(Measure.QT)
                .map(errors -> "The QT is " + Format.MS.text(errors.rmsMs())
                        + " ms RMS from the referees' consensus, with a bias of " + Format.MS.text(errors.biasMs())
                        + " ms, on " + errors.n()
                        + " of its " + errors.referenceCount() + " beats.");
        var digitizing = benchmark
                .againstOriginal(Measure.QT)
                .map(errors -> " Digitizing changed the QT by " + Format.MS.text(errors.rmsMs()) + " ms RMS.");
        var ruler = benchmark
                .originalAgainstReference()
                .map(errors -> " On the originals the ruler is " + Format.MS.text(errors.rmsMs())
                        + " ms RMS from the consensus.");
        return against.orElse("No QT of the entry matches one of the reference; the notes say why.")
                + digitizing.orElse("")
                + ruler.orElse("");
    }

    private FigureTable table() {
        row("Beats", errors -> Cell.count(errors.pairs().measured().beats()));
        figure("Coverage", Format.SHARE, errors -> Figure.of(errors.coverage()));
        figure("Bias, ms", Format.MS, errors -> Figure.of(errors.biasMs()));
        interval("95% interval of the bias", Inference::biasMs);
        figure("SD, ms", Format.MS, ErrorSummary::sdMs);
        figure("RMS, ms", Format.MS, errors -> Figure.of(errors.rmsMs()));
        figure("Mean absolute error, ms", Format.MS, errors -> Figure.of(errors.maeMs()));
        figure("Largest error, ms", Format.MS, errors -> Figure.of(errors.largestMs()));
        figure("Errors over 50 ms", Format.COUNT, errors -> Figure.of((double) errors.countOverCap()));
        figure("Slope of the error on QT", Format.COEFFICIENT, ErrorSummary::slope);
        figure(
                "Lower limit of agreement, ms",
                Format.MS,
                errors -> errors.limitsOfAgreementMs().map(Range::low));
        interval("95% interval of the lower limit", Inference::lowerLimitMs);
        figure(
                "Upper limit of agreement, ms",
                Format.MS,
                errors -> errors.limitsOfAgreementMs().map(Range::high));
        interval("95% interval of the upper limit", Inference::upperLimitMs);
        figure(
                "Paired t",
                Format.MS,
                errors -> errors.inference().flatMap(Inference::test).map(Inference.TTest::t));
        row("p, two-sided", IntervalsSection::pValue);
        var paper = " at " + Millis.of(benchmark.mmPerSecond()) + " mm/s, mm";
        figure(
                "RMS" + paper,
                Format.MS,
                errors -> Figure.of(benchmark.onPaper(errors).rmsMm()));
        figure(
                "Largest" + paper,
                Format.MS,
                errors -> Figure.of(benchmark.onPaper(errors).largestMm()));
        figure(
                "Within 1 mm of paper",
                Format.SHARE,
                errors -> Figure.of(benchmark.onPaper(errors).shareWithinBound()));
        return new FigureTable(
                "The error of QT",
                Stream.concat(Stream.of("Figure"), columns.keySet().stream()).toList(),
                rows);
    }

    private void interval(String label, Function<Inference, Range> range) {
        row(
                label,
                errors -> text(errors.inference()
                        .map(range)
                        .map(ms -> Format.MS.text(ms.low()) + " to " + Format.MS.text(ms.high()))));
    }

    private static Cell text(Figure<String> words) {
        return words instanceof Figure.Missing<String> missing
                ? new Cell.Dash(missing.reason())
                : Cell.of(words.known().orElseThrow());
    }

    private void figure(String label, Format format, Function<ErrorSummary, Figure<Double>> figure) {
        row(label, errors -> Cell.of(figure.apply(errors), format, List.of()));
    }

    private void row(String label, Function<ErrorSummary, Cell> cell) {
        rows.add(Stream.concat(
                        Stream.of(Cell.of(label)), columns.values().stream().map(cell))
                .toList());
    }

    /** Each kind of chart twice: against the consensus, and against the original. */
    private List<Chart> charts() {
        var against = new LinkedHashMap<String, Pairs>();
        benchmark.score().summary(Measure.QT).ifPresent(errors -> against.put("consensus", errors.pairs()));
        benchmark.againstOriginal(Measure.QT).ifPresent(errors -> against.put("original", errors.pairs()));
        var entryLabel = entryLabel(benchmark);
        var charts = new ArrayList<Chart>();
        against.forEach((name, pairs) ->
                charts.add(Charts.blandAltman(entryLabel + " − " + name + ": Bland-Altman", "QT", pairs)));
        against.forEach((name, pairs) -> charts.add(Charts.scatter(
                entryLabel + " against " + name, "The " + name + "'s QT (ms)", entryLabel + " QT (ms)", pairs)));
        against.forEach((name, pairs) -> charts.add(Charts.histogramWithoutInterval(
                entryLabel + " − " + name + ": histogram",
                "Error of QT (ms)",
                pairs.differences(),
                Math.min(2 * QtErrors.PENALTY_MS, pairs.differences().farthestFromZero()))));
        return charts;
    }
}
