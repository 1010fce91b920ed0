package org.fiducia.core.report.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.StringJoiner;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.fiducia.core.report.model.Chart.Guide;
import org.fiducia.core.report.model.Chart.Kind;
import org.fiducia.core.report.model.Chart.Point;
import org.fiducia.core.report.model.Chart.Series;
import org.fiducia.core.report.model.Chart.Stroke;
import org.fiducia.core.stats.Histogram;
import org.fiducia.core.stats.Pairs;
import org.fiducia.core.stats.Range;
import org.fiducia.core.stats.Sample;

/** The usual charts of agreement, drawn from figures in ms. */
public final class Charts {
    /** More points could not be distinguished, and would slow a page. */
    private static final int MAX_POINTS = 2000;

    /** How many of the lowest and of the highest values on each axis a thinned chart keeps. */
    private static final int EXTREMES_KEPT = 100;

    private Charts() {}

    public static Chart lines(String title, String caption, String xLabel, String yLabel, List<Series> series) {
        return new Chart(Kind.LINES, title, caption, xLabel, yLabel, series, List.of(), "");
    }

    /** Plots each pair's difference against its mean, with the bias and the limits of agreement. */
    public static Chart blandAltman(String title, String quantity, Pairs pairs) {
        var differences = pairs.differences();
        var means = pairs.means();
        var guides = new ArrayList<Guide>();
        var caption = new StringJoiner("; ", "", ".").add(beats(pairs.size()));
        differences.mean().known().ifPresent(bias -> {
            guides.add(new Guide("Bias", Stroke.SOLID, bias));
            caption.add("bias " + Format.MS.text(bias) + " ms (solid line)");
        });
        differences.limitsOfAgreement().known().ifPresent(limits -> {
            guides.addAll(guides("Limit of agreement", Stroke.DASHED, limits));
            caption.add("limits of agreement " + describe(limits) + " (dashed)");
        });
        var points = shown(means, differences).stream()
                .mapToObj(i -> new Point(
                        means.value(i), differences.value(i), means.beats().get(i)))
                .toList();
        return new Chart(
                Kind.POINTS,
                title,
                caption.toString(),
                "Mean of the two " + quantity + "s (ms)",
                "Difference (ms)",
                List.of(new Series(quantity, points)),
                guides,
                thinning(points, pairs));
    }

    /** Plots each pair's measured value against its reference, with the line of identity. */
    public static Chart scatter(String title, String xLabel, String yLabel, Pairs pairs) {
        var x = pairs.reference();
        var y = pairs.measured();
        var points = shown(x, pairs.differences()).stream()
                .mapToObj(i -> new Point(x.value(i), y.value(i), x.beats().get(i)))
                .toList();
        var equal = Stream.of(x.min(), x.max())
                .flatMap(end -> end.known().stream())
                .map(ms -> new Point(ms, ms, null))
                .toList();
        var correlation = pairs.correlation().known().map(r -> "; correlation " + Format.COEFFICIENT.text(r));
        return new Chart(
                Kind.POINTS,
                title,
                beats(pairs.size()) + correlation.orElse("") + ".",
                xLabel,
                yLabel,
                List.of(new Series("Beats", points), new Series("Equal", equal, Chart.Look.CURVE)),
                List.of(),
                thinning(points, pairs));
    }

    /**
     * A histogram with the mean, the SD on either side and the mean's 99% interval. Charts that are compared need the
     * same reach.
     */
    public static Chart histogram(String title, String xLabel, Sample sample, double reachMs) {
        return histogram(title, xLabel, sample, reachMs, sample.halfWidth99().known());
    }

    /** The same without the mean's interval, which holds only for independent beats. */
    public static Chart histogramWithoutInterval(String title, String xLabel, Sample sample, double reachMs) {
        return histogram(title, xLabel, sample, reachMs, Optional.empty());
    }

    private static Chart histogram(
            String title, String xLabel, Sample sample, double reachMs, Optional<Double> halfWidth99) {
        var guides = new ArrayList<Guide>();
        var caption = new StringJoiner("; ", "", ".").add(beats(sample.size()));
        sample.mean().known().ifPresent(mean -> {
            guides.add(new Guide("Mean", Stroke.SOLID, mean));
            caption.add("mean " + Format.MS.text(mean) + " ms (solid line)");
            halfWidth99.map(half -> new Range(mean - half, mean + half)).ifPresent(interval -> {
                guides.addAll(guides("99% interval", Stroke.DOTTED, interval));
                caption.add("its 99% interval " + describe(interval) + " (dotted)");
            });
            sample.sd().known().ifPresent(sd -> {
                guides.addAll(guides("SD", Stroke.DASHED, new Range(mean - sd, mean + sd)));
                caption.add("SD " + Format.MS.text(sd) + " ms (dashed)");
            });
        });
        var histogram = Histogram.of(sample, reachMs);
        var bars = histogram.bins().stream()
                .map(bin -> new Point(
                        bin.centre(),
                        bin.beats().size(),
                        bin.beats().isEmpty() ? null : bin.beats().get(0)))
                .toList();
        if (sample.farthestFromZero() > bars.get(bars.size() - 1).x() + histogram.binWidth() / 2) {
            caption.add("the outermost bars include all that lies beyond them");
        }
        return new Chart(
                Kind.HISTOGRAM,
                title,
                caption.toString(),
                xLabel,
                "Beats",
                List.of(new Series("Beats", bars)),
                guides,
                "");
    }

    private static String thinning(List<Point> points, Pairs pairs) {
        return points.size() == pairs.size()
                ? ""
                : points.size() + " of " + beats(pairs.size()) + " are drawn, with all extremes";
    }

    private static BitSet shown(Sample x, Sample y) {
        var shown = new BitSet();
        if (x.size() <= MAX_POINTS) {
            shown.set(0, x.size());
            return shown;
        }
        for (var axis : List.of(x, y)) {
            keepHighest(x.size(), axis::value, shown);
            keepHighest(x.size(), i -> -axis.value(i), shown);
        }
        int room = MAX_POINTS - shown.cardinality();
        for (long step = 0; step < room; step++) {
            shown.set((int) (step * x.size() / room));
        }
        return shown;
    }

    private static void keepHighest(int count, IntToDoubleFunction value, BitSet shown) {
        var highest = new PriorityQueue<Integer>(Comparator.comparingDouble(value::applyAsDouble));
        for (int i = 0; i < count; i++) {
            if (highest.size() < EXTREMES_KEPT) {
                highest.add(i);
            } else if (value.applyAsDouble(i) > value.applyAsDouble(highest.element())) {
                highest.remove();
                highest.add(i);
            }
        }
        highest.forEach(shown::set);
    }

    private static List<Guide> guides(String name, Stroke stroke, Range range) {
        return List.of(new Guide(name, stroke, range.low()), new Guide(name, stroke, range.high()));
    }

    private static String describe(Range range) {
        return Format.MS.text(range.low()) + " to " + Format.MS.text(range.high()) + " ms";
    }

    private static String beats(int count) {
        return count + (count == 1 ? " beat" : " beats");
    }
}
