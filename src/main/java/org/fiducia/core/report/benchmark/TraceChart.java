package org.fiducia.core.report.benchmark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fiducia.core.BadInputException;
import org.fiducia.core.benchmark.BeatTrace;
import org.fiducia.core.benchmark.Benchmark;
import org.fiducia.core.benchmark.Measurements;
import org.fiducia.core.benchmark.Originals;
import org.fiducia.core.benchmark.Reading;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.report.model.Chart;
import org.fiducia.core.report.model.Format;
import org.fiducia.core.stats.Range;
import org.hipparchus.stat.descriptive.rank.Median;

/** One beat's original and digitized traces, with everyone's marks in rows beneath them. */
final class TraceChart {
    /** The distance between two rows of marks, as a share of the traces' height. */
    private static final double ROW_SHARE = 0.07;

    private static final double MIN_HEIGHT_MV = 0.2;

    private final List<Chart.Series> series = new ArrayList<>();
    private final Range windowMs;
    private final double rowMv;
    private double levelMv;

    private TraceChart(Map<String, List<Chart.Point>> traces) {
        traces.forEach((name, points) -> series.add(new Chart.Series(name, points, Chart.Look.CURVE)));
        var points = traces.values().stream().flatMap(List::stream).toList();
        var times = points.stream().mapToDouble(Chart.Point::x).summaryStatistics();
        var heights = points.stream()
                .mapToDouble(Chart.Point::y)
                .filter(Double::isFinite)
                .summaryStatistics();
        windowMs = new Range(times.getMin(), times.getMax());
        rowMv = ROW_SHARE * Math.max(MIN_HEIGHT_MV, heights.getMax() - heights.getMin());
        levelMv = heights.getMin();
    }

    /** Empty where there is no trace to draw. */
    static Optional<Chart> of(Benchmark benchmark, Originals originals, ScoredBeat beat) {
        var traces = new LinkedHashMap<String, BeatTrace>();
        original(originals, beat).ifPresent(trace -> traces.put("Original", trace));
        Optional.ofNullable(beat.measured())
                .map(Measurements.Beat::trace)
                .ifPresent(trace -> traces.put("Digitized", trace));
        if (traces.isEmpty()) {
            return Optional.empty();
        }
        var points = new LinkedHashMap<String, List<Chart.Point>>();
        traces.forEach((name, trace) -> points.put(name, points(trace)));
        var chart = new TraceChart(points);
        chart.addMarks("Consensus", Chart.Look.CALIPERS, List.of(Reading.of(beat.row())));
        chart.addMarks(
                benchmark.measured().fromSignals() ? "Ruler, digitized" : "Entry",
                Chart.Look.CALIPERS,
                beat.entry().stream().toList());
        chart.addMarks(
                "Ruler, original", Chart.Look.CALIPERS, beat.original().stream().toList());
        var referees = benchmark.panel().marks(beat.id());
        chart.addMarks("Referees", Chart.Look.USUAL, referees.values());
        var caption = beat.qtErrorMs()
                        .map(ms -> "QT " + Format.MS.text(ms) + " ms from the consensus.")
                        .orElse("No QT was scored.")
                + beat.entry()
                        .map(Reading::qtDoubt)
                        .map(doubt -> " The ruler's doubt is ±" + Format.MS.text(doubt.toDouble()) + " ms.")
                        .orElse("")
                + (referees.isEmpty()
                        ? ""
                        : " The referees' marks, from the top: " + String.join(", ", referees.keySet()) + ".");
        var lead = traces.values().iterator().next().lead();
        return Optional.of(new Chart(
                Chart.Kind.POINTS,
                beat.id() + ", lead " + lead,
                caption,
                "Time (ms)",
                "mV",
                chart.series,
                List.of(),
                ""));
    }

    private static Optional<BeatTrace> original(Originals originals, ScoredBeat beat) {
        try {
            return BeatTrace.ofOriginal(originals, beat.row(), beat.measured());
        } catch (BadInputException unreadable) {
            return Optional.empty();
        }
    }

    /** Subtracts the trace's median, since paper does not show the zero level. */
    private static List<Chart.Point> points(BeatTrace trace) {
        var microvolts = IntStream.range(0, trace.microvolts().length)
                .mapToDouble(i -> trace.microvolts()[i])
                .toArray();
        double level = new Median()
                .evaluate(Arrays.stream(microvolts).filter(Double::isFinite).toArray());
        return IntStream.range(0, microvolts.length)
                .mapToObj(i ->
                        new Chart.Point(Math.rint(10 * trace.timeMs(i)) / 10, (microvolts[i] - level) / 1000, null))
                .toList();
    }

    private void addMarks(String name, Chart.Look look, Collection<Reading> readings) {
        var points = new ArrayList<Chart.Point>();
        var shown = look == Chart.Look.CALIPERS
                ? EnumSet.of(Landmark.Q_ONSET, Landmark.T_END)
                : EnumSet.allOf(Landmark.class);
        for (var reading : readings) {
            levelMv -= look == Chart.Look.CALIPERS ? rowMv : rowMv * 0.6;
            shown.stream()
                    .flatMap(landmark -> reading.time(landmark).stream())
                    .map(Millis::toDouble)
                    .filter(ms -> ms >= windowMs.low() && ms <= windowMs.high())
                    .forEach(ms -> points.add(new Chart.Point(ms, levelMv, null)));
        }
        if (!points.isEmpty()) {
            series.add(new Chart.Series(name, points, look));
        }
    }
}
