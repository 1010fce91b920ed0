package org.fiducia.core.delineation;

import java.util.Arrays;
import org.fiducia.core.numeric.ArrayMath;

/**
 * Says where a QTc from one RR interval means little. The QT follows the heart rate over many beats, so one interval
 * stands for that rate only in a steady rhythm.
 */
final class IrregularIntervals {
    /** Of the median interval nearby. An interval this far off moves Bazett's QTc by about 30 ms. */
    private static final double MAX_DEVIATION_FRACTION = 0.15;

    /** Of the median interval nearby. Breathing seldom changes the interval by more from one beat to the next. */
    private static final double MAX_STEP_FRACTION = 0.1;

    /** Of the steps nearby. Fibrillation, or a premature beat in every seven, makes more of them large. */
    private static final double MAX_LARGE_STEPS_FRACTION = 0.4;

    /** The rhythm is judged over this many intervals each way, which is about a 10 s recording. */
    private static final int NEARBY_INTERVALS = 8;

    private IrregularIntervals() {}

    /**
     * Takes the interval before each beat, {@code NaN} where there is none. A beat is irregular if its interval or the
     * one before is far from the median, or if the intervals nearby jump from beat to beat.
     */
    static boolean[] find(double[] intervals) {
        var irregular = new boolean[intervals.length];
        for (int beat = 1; beat < intervals.length; beat++) {
            double[] nearby = GappedSamples.window(intervals, beat - NEARBY_INTERVALS, 2 * NEARBY_INTERVALS + 1);
            double median = ArrayMath.median(nearby);
            irregular[beat] = !Double.isNaN(intervals[beat])
                    && (deviates(intervals[beat], median)
                            || deviates(intervals[beat - 1], median)
                            || jumps(nearby, median));
        }
        return irregular;
    }

    private static boolean deviates(double interval, double median) {
        return Math.abs(interval - median) > MAX_DEVIATION_FRACTION * median;
    }

    private static boolean jumps(double[] intervals, double median) {
        double[] steps = ArrayMath.tabulate(intervals.length - 1, i -> Math.abs(intervals[i + 1] - intervals[i]));
        long large = Arrays.stream(steps)
                .filter(step -> step > MAX_STEP_FRACTION * median)
                .count();
        return large > MAX_LARGE_STEPS_FRACTION * GappedSamples.presentCount(steps);
    }
}
