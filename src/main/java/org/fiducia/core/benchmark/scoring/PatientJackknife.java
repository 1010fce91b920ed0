package org.fiducia.core.benchmark.scoring;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.stats.Patients;
import org.fiducia.core.stats.Sample;

/** Estimates the standard error of a statistic of a sample's mean and SD, by leaving out one patient at a time. */
public final class PatientJackknife {
    private final Sample sample;
    private final double mean;
    private final int[] counts;
    /** Of each patient's deviations from the mean, and of their squares. */
    private final double[] sums;

    private final double[] squares;

    /** The sample has one or more values. */
    public PatientJackknife(Sample sample, Patients patients) {
        this.sample = sample;
        mean = sample.mean().known().orElseThrow();
        var numbers = patients.numbers(sample.beats());
        counts = new int[Arrays.stream(numbers).max().orElseThrow() + 1];
        sums = new double[counts.length];
        squares = new double[counts.length];
        for (int i = 0; i < numbers.length; i++) {
            double deviation = sample.value(i) - mean;
            counts[numbers[i]]++;
            sums[numbers[i]] += deviation;
            squares[numbers[i]] += deviation * deviation;
        }
    }

    public int patients() {
        return counts.length;
    }

    /** One less than the number of patients, and fewer where some have many more beats than others (Kish's formula). */
    public int degreesOfFreedom() {
        return degreesOfFreedom(counts);
    }

    static int degreesOfFreedom(int[] counts) {
        double squaredCounts = Arrays.stream(counts)
                .mapToDouble(count -> (double) count * count)
                .sum();
        return (int) Math.max(
                1, Math.round(ArrayMath.square(Arrays.stream(counts).sum()) / squaredCounts) - 1);
    }

    /** The statistic is given a mean and an SD. There must be two patients or more. */
    public double standardError(DoubleBinaryOperator statistic) {
        double allSquares = Arrays.stream(squares).sum();
        var without = ArrayMath.tabulate(patients(), patient -> {
            int rest = sample.size() - counts[patient];
            double shift = -sums[patient] / rest;
            double variance = (allSquares - squares[patient] - rest * shift * shift) / Math.max(1, rest - 1);
            return statistic.applyAsDouble(mean + shift, Math.sqrt(Math.max(0, variance)));
        });
        double centre = Arrays.stream(without).average().orElseThrow();
        double spread = Arrays.stream(without)
                .map(value -> ArrayMath.square(value - centre))
                .sum();
        return Math.sqrt(spread * (patients() - 1) / patients());
    }
}
