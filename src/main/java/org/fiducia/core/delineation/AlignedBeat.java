package org.fiducia.core.delineation;

import static org.fiducia.core.delineation.PreprocessedLead.samples;

import java.util.Arrays;
import java.util.List;
import org.fiducia.core.ecg.Filters;
import org.fiducia.core.numeric.ArrayMath;

/** One beat aligned with its cluster's average, to measure how much earlier or later its own waves are. */
final class AlignedBeat {
    /**
     * About the number of independent noise samples within a wave. It sets how much a good match outweighs the prior.
     */
    private static final double DEGREES_OF_FREEDOM = 5;

    /** A printed trace is no more accurate than this, so a smaller residual is no further evidence. */
    private static final double RESIDUAL_FLOOR_MV = 0.004;

    /** Smoothing that removes muscle noise before the beats are compared, and keeps the QRS sharp. */
    static final double SIGMA_MS = 6;

    /** Delays are searched up to this many times the typical one. */
    private static final int SEARCH_RANGE_SDS = 4;

    /** The prior of the delay is a Student's t. Its heavy tails let a clearly longer beat be measured as such. */
    private static final double PRIOR_DEGREES_OF_FREEDOM = 3;

    /** The mean of a narrower distribution snaps to whole samples, so its interpolated peak is used. */
    private static final double USE_PEAK_BELOW_SD_SAMPLES = 0.5;

    /** From this width the mean is used, and between the two a blend. */
    private static final double USE_MEAN_FROM_SD_SAMPLES = 1;

    private final List<double[]> averages;
    private final List<double[]> raw;
    private final List<double[]> smoothed;
    private final double[] weights;
    private final int lastPosition;

    /** The averages must be smoothed by {@link #SIGMA_MS}. There is one weight for each lead. */
    AlignedBeat(List<double[]> leads, int lastPosition, List<double[]> averages, double[] weights) {
        this.lastPosition = lastPosition;
        this.averages = averages;
        this.weights = weights;
        raw = leads;
        smoothed = leads.stream()
                .map(lead -> Filters.smooth(lead, PreprocessedLead.RATE_HZ, SIGMA_MS))
                .toList();
    }

    /** Returns the delay in samples of the part between two positions. It shrinks toward 0 as the noise grows. */
    Estimate delay(double from, double to, double typicalDelayMs) {
        int maxDelay = samples(SEARCH_RANGE_SDS * typicalDelayMs);
        var logPosterior = new double[2 * maxDelay + 1];
        Arrays.setAll(
                logPosterior,
                i -> -(PRIOR_DEGREES_OF_FREEDOM + 1)
                        / 2
                        * Math.log1p(Math.pow(PreprocessedLead.ms(i - maxDelay) / typicalDelayMs, 2)
                                / PRIOR_DEGREES_OF_FREEDOM));
        for (int leadIndex = 0; leadIndex < weights.length; leadIndex++) {
            int first = Math.max(maxDelay, (int) Math.round(from));
            int last = (int) Math.round(Math.min(to, lastRecorded(leadIndex, first - maxDelay) - maxDelay));
            for (int i = 0; i < logPosterior.length && last - first > (to - from) / 2; i++) {
                double residual =
                        residualPowerAt(leadIndex, first, last, i - maxDelay) + RESIDUAL_FLOOR_MV * RESIDUAL_FLOOR_MV;
                logPosterior[i] -= weights[leadIndex] * DEGREES_OF_FREEDOM / 2 * Math.log(residual);
            }
        }
        var mean = new PositionDistribution(logPosterior, -maxDelay).mean();
        double peak =
                GappedSamples.refinePeak(logPosterior, GappedSamples.indexOfMax(logPosterior, 0, logPosterior.length))
                        - maxDelay;
        return new Estimate(
                peak
                        + (mean.position() - peak)
                                * ArrayMath.ramp(mean.sd(), USE_PEAK_BELOW_SD_SAMPLES, USE_MEAN_FROM_SD_SAMPLES),
                mean.sd());
    }

    /** The last position before the next complex. */
    int lastPosition() {
        return lastPosition;
    }

    /** Whether the lead has every sample between two positions. */
    boolean isRecorded(int leadIndex, double from, double to) {
        return from >= 0 && lastRecorded(leadIndex, (int) from) >= to;
    }

    /** Returns the detrended RMS difference between the beat and the average, between two positions. */
    double noiseMv(int leadIndex, double from, double to) {
        double[] difference = GappedSamples.window(raw.get(leadIndex), (int) from, (int) (to - from) + 1);
        Arrays.setAll(difference, i -> difference[i] - averages.get(leadIndex)[(int) from + i]);
        return Math.sqrt(detrendedPower(difference));
    }

    /** Returns the lead's detrended power between two positions. */
    double power(int leadIndex, double from, double to) {
        return detrendedPower(GappedSamples.window(smoothed.get(leadIndex), (int) from, (int) (to - from) + 1));
    }

    /** Returns the same of the average. */
    double averagePower(int leadIndex, double from, double to) {
        return detrendedPower(GappedSamples.window(averages.get(leadIndex), (int) from, (int) (to - from) + 1));
    }

    /** Returns the detrended power that remains after the average is subtracted. */
    double residualPower(int leadIndex, double from, double to) {
        return isRecorded(leadIndex, from, to + 1)
                ? residualPowerAt(leadIndex, (int) from, (int) from + (int) (to - from), 0)
                : Double.NaN;
    }

    private int lastRecorded(int leadIndex, int from) {
        double[] lead = smoothed.get(leadIndex);
        int end = from;
        while (end < lead.length && !Double.isNaN(lead[end])) {
            end++;
        }
        return end - 1;
    }

    private double residualPowerAt(int leadIndex, int first, int last, int delay) {
        double[] lead = smoothed.get(leadIndex);
        double[] average = averages.get(leadIndex);
        var difference = new double[last - first + 1];
        for (int i = first; i <= last; i++) {
            difference[i - first] = lead[i + delay] - average[i];
        }
        return detrendedPower(difference);
    }

    private static double detrendedPower(double[] values) {
        int count = values.length;
        double sum = 0;
        double moment = 0;
        double squares = 0;
        for (int i = 0; i < count; i++) {
            sum += values[i];
            moment += values[i] * (i - (count - 1) / 2.0);
            squares += values[i] * values[i];
        }
        double line = sum * sum / count + 12 * moment * moment / (count * (count * (double) count - 1));
        return Math.max(0, squares - line) / count;
    }
}
