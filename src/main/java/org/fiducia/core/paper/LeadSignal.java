package org.fiducia.core.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

    /** A stretch that is empty for a known reason is shown as doubtful, but holds no wrong value. */
    private static final double EMPTY_STRETCH_QUALITY = 0.7;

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
    private final BitSet outsideColumns;
    private final BitSet pulseColumns;
    private final double[] millivolts;

    LeadSignal(TracedLead traced, PageAnalysis.Findings page, TraceInkCheck inkCheck, double rateHz, double zeroY) {
        this.traced = traced;
        this.page = page;
        this.inkCheck = inkCheck;
        this.rateHz = rateHz;
        var place = traced.place();

        left = place.from();
        pixelsPerMs = page.calibration().pixelsPerMs();
        pixelsPerMv = page.calibration().gain().pixelsPerMv(place) * (place.inverted() ? -1 : 1);
        this.zeroY = zeroY;
        startMs = place.offset() / pixelsPerMs;
        endMs = timeAt(place.to());
        gapColumns = traced.fromVector() ? new BitSet() : inkCheck.unreadColumns(traced.contour(), traced.region());
        outsideColumns = NonSignalColumns.outsidePicture(traced, page, gapColumns);
        pulseColumns = NonSignalColumns.underPulses(traced, page.structure());
        gapColumns.or(outsideColumns);
        gapColumns.or(pulseColumns);
        double pageMs = page.arrangement().length() / pixelsPerMs;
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

    boolean isRhythmStrip() {
        return traced.place().rhythmStrip();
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
        String blank = Double.isNaN(range) ? "no trace was found." : range < FLAT_MV ? "it is flat." : null;
        double maxQuality = blank == null ? page.notes().maxQuality() : 0;
        var checks = IntStream.range(0, count)
                .mapToObj(i -> check(times[i], times[i + 1], consistency))
                .toList();
        var stretches = checks.stream().map(Check::stretch).toList();
        var sorted = stretches.stream().mapToDouble(Stretch::quality).sorted().toArray();
        double mean = Arrays.stream(sorted).average().orElseThrow();
        double worst = Arrays.stream(sorted)
                .limit((long) Math.ceil(WORST_STRETCHES_FRACTION * count))
                .average()
                .orElseThrow();
        double own = Math.min((mean + worst) / 2, Digitization.maxQualityWithStretch(sorted[0]));
        var lowest = Collections.min(checks, Comparator.comparingDouble(check -> check.stretch.quality()));
        var remarks = Stream.of(
                        own < Digitization.GOOD ? lowest.fault.at(lowest.stretch.startMs()) : "",
                        emptyStretch(outsideColumns, "a wave leaves the picture"),
                        emptyStretch(pulseColumns, "a calibration pulse is printed"))
                .filter(sentence -> !sentence.isEmpty())
                .collect(Collectors.joining(" Also, "));
        String remark = blank != null ? blank : remarks.isEmpty() ? null : remarks;
        return new PrintedLead(
                lead(),
                LeadNamer.basis(traced.place().nameSource()),
                page.facts().page(),
                traced.place().rhythmStrip(),
                startMs,
                endMs,
                Math.min(maxQuality, own),
                remark,
                stretches,
                trace(),
                new PaperMapping(Arrays.stream(times).mapToObj(this::station).toList()));
    }

    private String emptyStretch(BitSet columns, String cause) {
        return columns.isEmpty()
                ? ""
                : String.format(
                        Locale.ROOT,
                        "at %.1f s %s, and that stretch is left empty.",
                        timeAt(columns.nextSetBit(0)) / 1000,
                        cause);
    }

    /** @param fault the one that lowers the stretch's quality most */
    private record Check(Stretch stretch, TraceFault fault) {}

    private Check check(double fromMs, double toMs, LeadConsistency consistency) {
        int from = ArrayMath.round(xAt(fromMs));
        int to = ArrayMath.round(xAt(toMs));
        boolean knownEmpty =
                IntStream.range(Math.max(0, from), to).anyMatch(x -> pulseColumns.get(x) || outsideColumns.get(x));
        var ink = traced.fromVector() || knownEmpty
                ? TraceInkCheck.Scores.PERFECT
                : inkCheck.check(traced.contour(), traced.region(), from, to);
        var scores = new EnumMap<>(consistency.check(this, sampleAt(fromMs), sampleAt(toMs)));
        double quality = Math.min(
                Math.min(ink.product(), Collections.min(scores.values())), knownEmpty ? EMPTY_STRETCH_QUALITY : 1);
        scores.putAll(Map.of(
                TraceFault.OFF_INK,
                ink.onInk(),
                TraceFault.SHARED_INK,
                ink.notShared(),
                TraceFault.MISSED_STROKE,
                ink.noMissedStroke(),
                TraceFault.SECOND_LINE,
                ink.noSecondLine()));
        return new Check(
                new Stretch(fromMs, toMs, quality),
                Collections.min(scores.entrySet(), Map.Entry.comparingByValue()).getKey());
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
