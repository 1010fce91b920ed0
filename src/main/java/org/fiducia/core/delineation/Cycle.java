package org.fiducia.core.delineation;

import static org.fiducia.core.delineation.Trace.samples;

import java.util.Arrays;
import java.util.List;
import org.fiducia.core.ecg.Filters;

/** One beat laid over its family's average, to see how much earlier or later its own waves come. */
final class Cycle {
    /** About how many independent values the noise has within a wave. */
    private static final double DEGREES_OF_FREEDOM = 10;

    /** A misfit below this says nothing: a print is no more exact. */
    private static final double LEAST_MISFIT_MV = 0.004;

    static final double SIGMA_MS = 6;

    private final List<double[]> averages;
    private final List<double[]> raw;
    private final List<double[]> smooth;
    private final double[] weights;

    /** The averages are smoothed by {@link #SIGMA_MS}; the weights say how much each lead counts. */
    Cycle(List<double[]> leads, List<double[]> averages, double[] weights) {
        this.averages = averages;
        this.weights = weights;
        raw = leads;
        smooth = leads.stream()
                .map(lead -> Filters.smooth(lead, Trace.RATE_HZ, SIGMA_MS))
                .toList();
    }

    /** The delay in samples of the stretch between two positions. It shrinks to 0 as the noise grows. */
    double delay(double from, double to, double usualMs) {
        int reach = samples(4 * usualMs);
        var evidence = new double[2 * reach + 1];
        // Heavy tails let a plainly longer beat be measured as such.
        Arrays.setAll(evidence, i -> -2 * Math.log1p(Math.pow(Trace.ms(i - reach) / usualMs, 2) / 3));
        for (int view = 0; view < weights.length; view++) {
            int first = Math.max(reach, (int) Math.round(from));
            int last = (int) Math.round(Math.min(to, lastShown(view, first - reach) - reach));
            for (int i = 0; i < evidence.length && last - first > (to - from) / 2; i++) {
                double misfit = misfit(view, first, last, i - reach) + LEAST_MISFIT_MV * LEAST_MISFIT_MV;
                evidence[i] -= weights[view] * DEGREES_OF_FREEDOM / 2 * Math.log(misfit);
            }
        }
        var mean = Cues.mean(Cues.fromLogarithms(evidence), -reach);
        double peak = Series.refinePeak(evidence, Series.indexOfMax(evidence, 0, evidence.length)) - reach;
        // A mean sticks to whole samples once the doubt is less than one.
        return peak + (mean.position() - peak) * Series.ramp(mean.spread(), 0.5, 1);
    }

    /** Whether the lead has every sample between two positions. */
    boolean shows(int view, double from, double to) {
        return from >= 0 && lastShown(view, (int) from) >= to;
    }

    /** The RMS by which the beat differs from the average between two positions, apart from a straight line. */
    double noiseMv(int view, double from, double to) {
        double[] difference = Series.window(raw.get(view), (int) from, (int) (to - from) + 1);
        Arrays.setAll(difference, i -> difference[i] - averages.get(view)[(int) from + i]);
        return Math.sqrt(powerAboutLine(difference));
    }

    /** The lead's power between two positions, apart from a straight line. */
    double power(int view, double from, double to) {
        return powerAboutLine(Series.window(smooth.get(view), (int) from, (int) (to - from) + 1));
    }

    /** How much of that power is left when the average is taken away. */
    double unexplainedPower(int view, double from, double to) {
        return shows(view, from, to + 1) ? misfit(view, (int) from, (int) from + (int) (to - from), 0) : Double.NaN;
    }

    private int lastShown(int view, int from) {
        double[] lead = smooth.get(view);
        int end = from;
        while (end < lead.length && !Double.isNaN(lead[end])) {
            end++;
        }
        return end - 1;
    }

    private double misfit(int view, int first, int last, int delay) {
        double[] lead = smooth.get(view);
        double[] average = averages.get(view);
        var difference = new double[last - first + 1];
        for (int i = first; i <= last; i++) {
            difference[i - first] = lead[i + delay] - average[i];
        }
        return powerAboutLine(difference);
    }

    private static double powerAboutLine(double[] values) {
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
