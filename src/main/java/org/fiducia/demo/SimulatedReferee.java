package org.fiducia.demo;

import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.fiducia.core.ecg.Landmark;

/**
 * A program that marks with a bias of its own, random scatter and an occasional outlier.
 *
 * @param qBiasMs and the three after it are of the size that Christov et al. report for their referees
 */
record SimulatedReferee(String name, double qBiasMs, double qScatterMs, double tBiasMs, double tScatterMs) {
    static final List<SimulatedReferee> ALL = List.of(
            new SimulatedReferee("Simulated referee 1", -1, 2.5, -2, 7),
            new SimulatedReferee("Simulated referee 2", 0, 3, 1, 8),
            new SimulatedReferee("Simulated referee 3", 1, 3, 9, 8),
            new SimulatedReferee("Simulated referee 4", 0.5, 3, -8, 8),
            new SimulatedReferee("Simulated referee 5", -0.5, 3.5, 1, 11));

    /** Every so many cases are hard: the panel splits in two on one landmark, so that feedback is sure to be seen. */
    private static final int HARD_CASE_EVERY = 5;

    /** On some of the hard cases the split stays through all rounds, so that something is left to adjudicate. */
    private static final int DISPUTED_CASE_EVERY = 10;

    private static final double OUTLIER_SHARE = 0.03;

    /** Returns a case that seeds the scatter for any other record. It is never a hard one. */
    static ExampleCase plainCase(String record) {
        return new ExampleCase(Math.floorMod(record.hashCode(), 100_000) * HARD_CASE_EVERY + 1);
    }

    /** Where it marks a case whose true time is given. A re-mark is steadier than a first one. */
    double timeMs(ExampleCase example, Landmark landmark, int round, double trueMs) {
        var random = new SplittableRandom(Objects.hash(name, example.number(), landmark.key(), round));
        boolean isTEnd = landmark == Landmark.T_END;
        double scatterMs = (isTEnd ? tScatterMs : qScatterMs) * (round == 1 ? 1 : 0.6);
        boolean hard = example.number() % HARD_CASE_EVERY == 0 && isTEnd == (example.number() % 2 == 0);
        boolean disagrees = hard && (round == 1 || example.number() % DISPUTED_CASE_EVERY == 0);
        double apartMs = isTEnd ? 45 : 13;
        double splitMs = disagrees ? apartMs * (ALL.indexOf(this) % 2 == 0 ? 1 : -1) : 0;
        double outlierMs = round == 1 && random.nextDouble() < OUTLIER_SHARE ? apartMs : 0;
        return trueMs + (isTEnd ? tBiasMs : qBiasMs) + scatterMs * random.nextGaussian() + splitMs + outlierMs;
    }
}
