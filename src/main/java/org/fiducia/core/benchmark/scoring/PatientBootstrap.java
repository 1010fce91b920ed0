package org.fiducia.core.benchmark.scoring;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.stats.Figure;
import org.fiducia.core.stats.Patients;
import org.fiducia.core.stats.Range;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * Draws patients with replacement. Its percentile intervals are expanded as Student's t expands a normal interval
 * (Hesterberg 2015), since the plain ones are too narrow for few patients.
 */
public final class PatientBootstrap {
    public static final int DRAWS = 2_000;

    /** Fixed, so that an interval is reproducible and all entries use the same draws. */
    private static final long SEED = 2006;

    /** More patients are pooled into this many independent blocks, which bounds the work and keeps the variance. */
    private static final int MAX_BLOCKS = 600;

    private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);

    private final int[] blockOfBeat;
    private final int blocks;
    private final int[] counts;

    private PatientBootstrap(int[] blockOfBeat) {
        this.blockOfBeat = blockOfBeat;
        blocks = Arrays.stream(blockOfBeat).max().orElse(-1) + 1;
        counts = new int[blocks];
        Arrays.stream(blockOfBeat).forEach(block -> counts[block]++);
    }

    public static Figure<PatientBootstrap> of(List<BeatId> beats, Patients patients) {
        var bootstrap = new PatientBootstrap(Arrays.stream(patients.numbers(beats))
                .map(number -> number % MAX_BLOCKS)
                .toArray());
        return bootstrap.blocks < 2 ? Figure.missing("needs at least 2 patients") : Figure.of(bootstrap);
    }

    /** The RMS of the beats' values in each draw. */
    public double[] rms(double[] values) {
        var squares = new double[blocks];
        for (int i = 0; i < values.length; i++) {
            squares[blockOfBeat[i]] += values[i] * values[i];
        }
        var random = new SplittableRandom(SEED);
        return ArrayMath.tabulate(DRAWS, draw -> {
            double sum = 0;
            long count = 0;
            for (int i = 0; i < blocks; i++) {
                int block = random.nextInt(blocks);
                sum += squares[block];
                count += counts[block];
            }
            return Math.sqrt(sum / count);
        });
    }

    public Range interval95(double[] draws) {
        var sorted = draws.clone();
        Arrays.sort(sorted);
        int tail = (int)
                (DRAWS * NORMAL.cumulativeProbability(expansion() * student().inverseCumulativeProbability(0.025)));
        return new Range(sorted[tail], sorted[DRAWS - 1 - tail]);
    }

    /** The two-sided p value of a difference of 0: one minus the level of the interval that just reaches 0. Where no draw reaches it, the draws are taken as normal. */
    public double pOfZero(double[] draws) {
        long beyond = Math.min(
                Arrays.stream(draws).filter(value -> value <= 0).count(),
                Arrays.stream(draws).filter(value -> value >= 0).count());
        double z = NORMAL.inverseCumulativeProbability(Math.min(0.5, (beyond + 1.0) / (DRAWS + 1)));
        if (beyond == 0) {
            z = Math.min(z, -Math.abs(StatUtils.mean(draws)) / Math.sqrt(StatUtils.variance(draws)));
        }
        return 2 * student().cumulativeProbability(z / expansion());
    }

    private TDistribution student() {
        return new TDistribution(PatientJackknife.degreesOfFreedom(counts));
    }

    private double expansion() {
        return Math.sqrt(blocks / (blocks - 1.0));
    }
}
