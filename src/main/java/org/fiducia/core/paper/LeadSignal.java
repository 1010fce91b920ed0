package org.fiducia.core.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.grid.Grid;
import org.fiducia.core.paper.image.Pixel;
import org.fiducia.core.paper.trace.Centreline;
import org.fiducia.core.paper.trace.TraceInkCheck;

/** A traced lead in milliseconds and millivolts, on the page's time axis. */
final class LeadSignal {
    /** A lead with a smaller range has no beats; an electrode has probably come off. */
    private static final double FLAT_MV = 0.03;

    /**
     * This fraction of the stretches, the worst ones, gives half of a lead's quality, so that a short fault lowers it.
     */
    private static final double WORST_STRETCHES_FRACTION = 0.2;

    /** A sample is the mean of points this far apart. The image holds no finer detail that could alias. */
    private static final double AVERAGING_STEP_PIXELS = 1.5;

    /** A centreline's ends are rounded to pixels, so samples this far beyond them are still given. */
    private static final double END_TOLERANCE_PIXELS = 1.5;

    /** The range ignores this fraction of the samples at each extreme, so that a speck is not taken for a beat. */
    private static final double RANGE_TAIL_FRACTION = 0.005;

    private final TracedLead traced;
    private final PageAnalysis.Findings page;
    private final TraceInkCheck inkCheck;
    private final double rateHz;
    private final double left;
    private final double pixelsPerMs;
    private final double pixelsPerMv;
    private final double zeroY;
    private final double startMs;
    private final double endMs;
    private final BitSet gapColumns;
    private final double[] millivolts;

    LeadSignal(TracedLead traced, PageAnalysis.Findings page, TraceInkCheck inkCheck, double rateHz) {
        this.traced = traced;
        this.page = page;
        this.inkCheck = inkCheck;
        this.rateHz = rateHz;
        var place = traced.place();
        var columns = page.arrangement().columns();
        left = page.arrangement().from(place);
        pixelsPerMs = page.calibration().pixelsPerMs();
        pixelsPerMv = page.calibration().pixelsPerMv(place) * (place.inverted() ? -1 : 1);
        zeroY = page.calibration().zeroY(place.row());
        startMs = place.column() * columns.length() / pixelsPerMs;
        // The gaps that a printer may leave between columns represent no time, so they are subtracted from a rhythm
        // strip.
        double gaps = place.rhythmStrip() ? (columns.count() - 1) * (columns.pitch() - columns.length()) : 0;
        endMs = timeAt(page.arrangement().to(place) - gaps);
        gapColumns = traced.fromVector() ? new BitSet() : inkCheck.unreadColumns(traced.contour(), traced.region());
        int last = columns.count() - 1;
        double pageMs = (last * columns.length() + columns.to(last) - columns.from(last)) / pixelsPerMs;
        millivolts = ArrayMath.tabulate(
                sampleAt(pageMs), i -> i < sampleAt(startMs) || i > sampleAt(endMs) ? Double.NaN : sample(i));
    }

    /** Averages over the sample's period if that spans several knots, so that a low rate does not alias. */
    private double sample(int index) {
        var line = traced.centreline();
        double x = xAt(index * 1000 / rateHz);
        if (!isTraced(x)) {
            return Double.NaN;
        }
        double width = pixelsPerMs * 1000 / rateHz;
        int count = Math.max(1, (int) (width / AVERAGING_STEP_PIXELS));
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += line.heightAt(x + width * ((i + 0.5) / count - 0.5));
        }
        return (zeroY - sum / count) / pixelsPerMv;
    }

    private boolean isTraced(double x) {
        int column = ArrayMath.clamp(
                ArrayMath.round(x), traced.contour().from(), traced.contour().to());
        return x > traced.centreline().left() - END_TOLERANCE_PIXELS
                && x < traced.centreline().right() + END_TOLERANCE_PIXELS
                && !gapColumns.get(column);
    }

    String lead() {
        return traced.place().lead();
    }

    /**
     * Returns samples for the whole page, {@code NaN} where this lead is not printed. The caller must not modify them.
     */
    double[] millivolts() {
        return millivolts;
    }

    private int sampleAt(double timeMs) {
        return ArrayMath.round(timeMs * rateHz / 1000);
    }

    private double xAt(double timeMs) {
        return left + (timeMs - startMs) * pixelsPerMs;
    }

    private double timeAt(double x) {
        return startMs + (x - left) / pixelsPerMs;
    }

    PrintedLead toPrintedLead(LeadConsistency consistency) {
        double squareMs = Grid.LARGE_SQUARE_MM * page.structure().ink().pixelsPerMm() / pixelsPerMs;
        int count = Math.max(1, ArrayMath.round((endMs - startMs) / squareMs));
        var times = ArrayMath.tabulate(count + 1, i -> i == count ? endMs : startMs + i * squareMs);
        double range = ArrayMath.quantile(millivolts, 1 - RANGE_TAIL_FRACTION)
                - ArrayMath.quantile(millivolts, RANGE_TAIL_FRACTION);
        String remark = Double.isNaN(range) ? "no trace was found." : range < FLAT_MV ? "it is flat." : null;
        double maxQuality = remark == null ? page.notes().maxQuality() : 0;
        var stretches = IntStream.range(0, count)
                .mapToObj(i -> new Stretch(times[i], times[i + 1], quality(times[i], times[i + 1], consistency)))
                .toList();
        var sorted = stretches.stream().mapToDouble(Stretch::quality).sorted().toArray();
        double mean = Arrays.stream(sorted).average().orElseThrow();
        double worst = Arrays.stream(sorted)
                .limit((long) Math.ceil(WORST_STRETCHES_FRACTION * count))
                .average()
                .orElseThrow();
        return new PrintedLead(
                lead(),
                LeadNamer.basis(traced.place().nameSource()),
                page.facts().page(),
                traced.place().rhythmStrip(),
                startMs,
                endMs,
                Math.min(Math.min(maxQuality, (mean + worst) / 2), Digitization.maxQualityWithStretch(sorted[0])),
                remark,
                stretches,
                trace(),
                new PaperMapping(Arrays.stream(times).mapToObj(this::station).toList()));
    }

    private double quality(double fromMs, double toMs, LeadConsistency consistency) {
        int from = ArrayMath.round(xAt(fromMs));
        int to = ArrayMath.round(xAt(toMs));
        double onInk = traced.fromVector() ? 1 : inkCheck.quality(traced.contour(), traced.region(), from, to);
        return Math.min(onInk, consistency.quality(this, sampleAt(fromMs), sampleAt(toMs)));
    }

    private PaperMapping.Station station(double timeMs) {
        var rectification = page.structure().ink().rectification();
        double x = xAt(timeMs);
        return new PaperMapping.Station(
                timeMs, rectification.toPicture(x, zeroY), rectification.toPicture(x, zeroY - pixelsPerMv));
    }

    private List<List<Pixel>> trace() {
        var rectification = page.structure().ink().rectification();
        var pieces = new ArrayList<List<Pixel>>();
        var piece = new ArrayList<Pixel>();
        for (double x = traced.centreline().left();
                x <= traced.centreline().right();
                x += Centreline.FITTED_STEP_PIXELS) {
            if (isTraced(x)) {
                piece.add(rectification.toPicture(x, traced.centreline().heightAt(x)));
            } else if (!piece.isEmpty()) {
                pieces.add(piece);
                piece = new ArrayList<>();
            }
        }
        pieces.add(piece);
        pieces.removeIf(List::isEmpty);
        return pieces;
    }
}
