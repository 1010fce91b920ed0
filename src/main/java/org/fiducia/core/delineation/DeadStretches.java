package org.fiducia.core.delineation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.fiducia.core.delineation.UnusableStretch.Cause;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.numeric.ArrayMath;

/**
 * Finds where a lead holds one value. A live baseline always moves a little, so a pause is not such a stretch. Positions
 * are samples at the recording's own rate, since resampling would blur the edges.
 */
final class DeadStretches {
    /** One count either way at a resolution of 1 µV, and less than one count of the common 2.5 and 5 µV. */
    private static final double MAX_RANGE_MV = 0.0021;

    /** Longer than the baseline between two beats at 25 a minute, which a drawn or simulated trace can hold exactly. */
    private static final double ALWAYS_DEAD_MS = 2000;

    /** A quiet, coarsely quantised baseline can hold one value for nearly this long. */
    private static final double MIN_FLAT_MS = 500;

    /** Between those two lengths, a stretch is dead if it is this many times the longest that the lead usually has. */
    private static final double USUAL_LENGTH_RATIO = 3;

    /** A clipped R or T wave is shorter, and its beat can still be counted. */
    private static final double MIN_STUCK_MS = 200;

    /** An extreme value that lies closer to the lead's median can be the baseline of a lead with upright waves only. */
    private static final double MIN_STUCK_OFFSET_MV = 0.5;

    /** The swing to and from a stuck value is steeper than this, and a T wave is not. */
    private static final double MIN_SWING_MV_PER_MS = 0.01;

    /** The swing's slope is measured over this time, which averages out the noise of single samples. */
    private static final double SWING_STEP_MS = 8;

    /** A recorder's filter rings for about this long beside a step. */
    private static final double RINGING_MS = 12;

    private final double[] millivolts;
    private final double msPerSample;

    private DeadStretches(Lead lead, double rateHz) {
        millivolts = lead.millivolts();
        msPerSample = 1000 / rateHz;
    }

    static List<UnusableStretch> find(Lead lead, double rateHz) {
        return new DeadStretches(lead, rateHz).find(lead.name());
    }

    private List<UnusableStretch> find(String name) {
        var held = heldValues();
        if (held.stream().allMatch(span -> ms(span) < MIN_STUCK_MS)) {
            return List.of();
        }
        double minFlatMs = ArrayMath.clamp(USUAL_LENGTH_RATIO * usualLongestMs(held), MIN_FLAT_MS, ALWAYS_DEAD_MS);
        var range = Arrays.stream(millivolts).filter(Double::isFinite).summaryStatistics();
        double medianMv = medianOfLiveSamples(held);
        var stretches = new ArrayList<UnusableStretch>();
        for (var span : held) {
            double value = millivolts[span.from()];
            boolean stuck = ms(span) >= MIN_STUCK_MS
                    && Math.min(range.getMax() - value, value - range.getMin()) <= MAX_RANGE_MV
                    && Math.abs(value - medianMv) >= MIN_STUCK_OFFSET_MV;
            if (stuck || ms(span) >= minFlatMs) {
                int from = stuck ? endOfSwing(span.from(), -1) : span.from();
                int to = stuck ? endOfSwing(span.to() - 1, 1) + 1 : span.to();
                stretches.add(new UnusableStretch(
                        Optional.of(name),
                        Math.max(0, from * msPerSample - RINGING_MS),
                        Math.min(millivolts.length * msPerSample, to * msPerSample + RINGING_MS),
                        stuck ? Cause.STUCK : Cause.FLAT));
            }
        }
        return stretches;
    }

    /** Returns the spans of one value that are long enough to matter, in order. */
    private List<SampleSpan> heldValues() {
        var spans = new ArrayList<SampleSpan>();
        for (int from = 0, to = 1; from < millivolts.length; from = to++) {
            double low = millivolts[from];
            double high = low;
            for (; to < millivolts.length; to++) {
                if (!(millivolts[to] - low <= MAX_RANGE_MV && high - millivolts[to] <= MAX_RANGE_MV)) {
                    break;
                }
                low = Math.min(low, millivolts[to]);
                high = Math.max(high, millivolts[to]);
            }
            if (to - from > 1 && (to - from) * msPerSample >= MIN_FLAT_MS / USUAL_LENGTH_RATIO) {
                spans.add(new SampleSpan(from, to));
            }
        }
        return spans;
    }

    /** Returns the length that the lead reaches about once in every two blocks of its live part; 0 if there is none. */
    private double usualLongestMs(List<SampleSpan> held) {
        double[] lengthsMs = held.stream()
                .mapToDouble(this::ms)
                .filter(ms -> ms < ALWAYS_DEAD_MS)
                .sorted()
                .toArray();
        double deadMs = held.stream().mapToDouble(this::ms).sum()
                - Arrays.stream(lengthsMs).sum();
        double liveMs = GappedSamples.presentCount(millivolts) * msPerSample - deadMs;
        int rank = 1 + (int) (liveMs / (2 * QrsBandLead.BLOCK_MS));
        return rank > lengthsMs.length ? 0 : lengthsMs[lengthsMs.length - rank];
    }

    private double medianOfLiveSamples(List<SampleSpan> held) {
        double[] live = millivolts.clone();
        held.stream()
                .filter(span -> ms(span) >= ALWAYS_DEAD_MS)
                .forEach(span -> Arrays.fill(live, span.from(), span.to(), Double.NaN));
        return ArrayMath.median(live);
    }

    /** Follows the trace away from a stuck value for as long as it is steep. */
    private int endOfSwing(int edge, int direction) {
        int step = direction * (int) Math.ceil(SWING_STEP_MS / msPerSample);
        double minChangeMv = MIN_SWING_MV_PER_MS * Math.abs(step) * msPerSample;
        double away = Math.signum(GappedSamples.interpolate(millivolts, edge + step) - millivolts[edge]);
        int end = edge;
        while (away * (GappedSamples.interpolate(millivolts, end + step) - millivolts[end]) >= minChangeMv) {
            end += step;
        }
        return end;
    }

    private double ms(SampleSpan span) {
        return span.length() * msPerSample;
    }
}
