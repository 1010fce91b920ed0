package org.fiducia.core.benchmark.signals;

import java.util.Arrays;
import org.fiducia.core.ecg.Filters;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.Resampling;

/** One lead as a function of time, without the missing samples at its start and end. */
public final class LeadCurve {
    /** High enough for the slopes of a smoothed QRS complex, and low enough to search minutes of signal quickly. */
    private static final double SLOPE_RATE_HZ = 200;

    /** Removes most noise and keeps the QRS complexes, which locate a beat best. */
    private static final double SLOPE_SIGMA_MS = 12;

    /** Gaps of up to 1 mm at 25 mm/s are interpolated, so that smoothing does not widen them. */
    private static final double MAX_BRIDGED_GAP_MS = 40;

    /** No heart's lead varies by less, even if its unit was taken for a thousand times too small. */
    private static final double MAX_FLAT_RANGE_MV = 1e-6;

    private final double startMs;
    private final double stepMs;
    private final double[] values;

    private LeadCurve(double startMs, double rateHz, double[] all) {
        int from = 0;
        int to = all.length;
        while (from < to && Double.isNaN(all[from])) {
            from++;
        }
        while (from < to && Double.isNaN(all[to - 1])) {
            to--;
        }
        this.stepMs = 1000 / rateHz;
        this.startMs = startMs + from * stepMs;
        this.values = Arrays.copyOfRange(all, from, to);
    }

    public static LeadCurve of(SignalExcerpt passage, Lead lead) {
        return new LeadCurve(passage.startMs(), passage.signal().rateHz(), lead.millivolts());
    }

    /** The smoothed slope, which baseline wander hardly affects. */
    LeadCurve slopes() {
        if (values.length == 0) {
            return this;
        }
        double rateHz = 1000 / stepMs;
        var smooth = Filters.smooth(
                Resampling.toRate(Filters.bridgeGaps(values, rateHz, MAX_BRIDGED_GAP_MS), rateHz, SLOPE_RATE_HZ),
                SLOPE_RATE_HZ,
                SLOPE_SIGMA_MS);
        var slopes = new double[smooth.length];
        // Near its ends a smoothed lead depends on where it was cut.
        int margin = (int) Math.ceil(2 * SLOPE_SIGMA_MS * SLOPE_RATE_HZ / 1000);
        Arrays.setAll(
                slopes, i -> i < margin || i + margin >= smooth.length ? Double.NaN : smooth[i + 1] - smooth[i - 1]);
        return new LeadCurve(startMs, SLOPE_RATE_HZ, slopes);
    }

    public int size() {
        return values.length;
    }

    /** Whether it has no samples, or all are the same. */
    public boolean isFlat() {
        var range = Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        return range.getCount() == 0 || range.getMax() - range.getMin() < MAX_FLAT_RANGE_MV;
    }

    public double stepMs() {
        return stepMs;
    }

    public double value(int index) {
        return values[index];
    }

    public double timeMs(int index) {
        return startMs + index * stepMs;
    }

    double endMs() {
        return timeMs(values.length);
    }

    public double middleMs() {
        return timeMs(values.length / 2);
    }

    /** The linearly interpolated value. NaN outside the curve, and next to a gap. */
    public double at(double timeMs) {
        double position = (timeMs - startMs) / stepMs;
        if (!(position >= 0 && position <= values.length - 1)) {
            return Double.NaN;
        }
        int before = (int) position;
        double part = position - before;
        return part == 0 ? values[before] : values[before] + part * (values[before + 1] - values[before]);
    }
}
