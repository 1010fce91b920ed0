package org.fiducia.demo;

import static org.fiducia.demo.SyntheticWave.Outline.ROUND;
import static org.fiducia.demo.SyntheticWave.Outline.SHARP;
import static org.fiducia.demo.SyntheticWave.Outline.SLOW_RISE;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.demo.SyntheticEcg.TWave;

/** One synthetic person's heart: the waves of a cycle, with sizes and directions drawn once. */
final class SyntheticHeart {
    /** The share of a normal QRS complex that has passed at the R peak. */
    private static final double R_PEAK_SHARE = 0.45;

    private final TWave tWave;
    private final boolean uWave;
    private final double pMs;
    private final double prMs;
    private final double narrowQrsMs;
    private final double blockMs;
    private final double tFallShare;
    private final Dipole rightAtrium;
    private final Dipole leftAtrium;
    private final Dipole septum;
    private final Dipole apex;
    private final Dipole freeWall;
    private final Dipole base;
    private final Dipole repolarization;

    record Cycle(List<SyntheticWave> waves, SyntheticEcg.Beat truth) {}

    SyntheticHeart(SplittableRandom random, TWave tWave, boolean wideQrs, boolean uWave) {
        this.tWave = tWave;
        this.uWave = uWave;
        pMs = random.nextDouble(92, 114);
        prMs = random.nextDouble(138, 196);
        narrowQrsMs = random.nextDouble(82, 102);
        blockMs = random.nextDouble(42, 56) * (wideQrs ? 1 : 0);
        tFallShare = random.nextDouble(0.2, 0.24);
        double axis = random.nextDouble(10, 75);
        double size = random.nextDouble(0.95, 1.5);
        rightAtrium = Dipole.frontal(random.nextDouble(0.07, 0.11), random.nextDouble(55, 75), -0.04);
        leftAtrium = Dipole.frontal(random.nextDouble(0.06, 0.09), random.nextDouble(10, 40), 0.03);
        septum = Dipole.frontal(random.nextDouble(0.08, 0.16), axis + random.nextDouble(140, 190), -0.16);
        apex = Dipole.frontal(0.25 * size, axis - 20, -random.nextDouble(0.25, 0.45));
        freeWall = Dipole.frontal(size, axis, random.nextDouble(0.1, 0.35));
        base = Dipole.frontal(random.nextDouble(0.15, 0.4), axis + random.nextDouble(150, 200), 0.7 * size);
        repolarization = repolarization(tWave, random.nextDouble(0.26, 0.44), random.nextDouble(25, 55));
    }

    private static Dipole repolarization(TWave tWave, double size, double degrees) {
        return switch (tWave) {
            case UPRIGHT -> Dipole.frontal(size, degrees, -0.6 * size);
            case INVERTED -> Dipole.frontal(0.8 * size, degrees - 140, -0.7 * size);
            case BIPHASIC -> Dipole.frontal(0.55 * size, degrees, -0.6 * size);
            // Nearly at right angles to lead II.
            case FLAT -> Dipole.frontal(0.45 * size, degrees / 4 - 15, -0.7 * size);
        };
    }

    Cycle cycle(double qOnsetMs, double narrowQtMs) {
        double pOnsetMs = qOnsetMs - prMs;
        double qrsEndMs = qOnsetMs + narrowQrsMs + blockMs;
        double tEndMs = qOnsetMs + narrowQtMs + 0.6 * blockMs;
        var waves = new ArrayList<SyntheticWave>();
        waves.add(new SyntheticWave(pOnsetMs, pOnsetMs + 0.4 * pMs, pOnsetMs + 0.75 * pMs, rightAtrium, ROUND));
        waves.add(new SyntheticWave(pOnsetMs + 0.25 * pMs, pOnsetMs + 0.65 * pMs, pOnsetMs + pMs, leftAtrium, ROUND));
        waves.addAll(qrsComplex(qOnsetMs));
        waves.addAll(tAndUWaves(qrsEndMs, tEndMs, tFallShare * narrowQtMs));
        var landmarks = Map.of(
                Landmark.P_ONSET, pOnsetMs,
                Landmark.P_END, pOnsetMs + pMs,
                Landmark.Q_ONSET, qOnsetMs,
                Landmark.QRS_END, qrsEndMs,
                Landmark.T_END, tEndMs);
        return new Cycle(waves, new SyntheticEcg.Beat(qOnsetMs + R_PEAK_SHARE * narrowQrsMs, landmarks));
    }

    private List<SyntheticWave> qrsComplex(double onsetMs) {
        var waves = new ArrayList<SyntheticWave>();
        waves.add(partOfQrs(onsetMs, 0, 0.14, 0.3, septum));
        waves.add(partOfQrs(onsetMs, 0.14, 0.32, 0.5, apex));
        waves.add(partOfQrs(onsetMs, 0.19, R_PEAK_SHARE, 0.72, freeWall));
        waves.add(partOfQrs(onsetMs, 0.42, 0.66, 1, blockMs > 0 ? base.times(0.5) : base));
        if (blockMs > 0) {
            double endMs = onsetMs + narrowQrsMs + blockMs;
            var rightVentricle = Dipole.frontal(0.36, 195, -0.4);
            waves.add(new SyntheticWave(onsetMs + 0.6 * narrowQrsMs, endMs - 42, endMs, rightVentricle, ROUND));
        }
        return waves;
    }

    private SyntheticWave partOfQrs(double onsetMs, double start, double peak, double end, Dipole vector) {
        return new SyntheticWave(
                onsetMs + start * narrowQrsMs,
                onsetMs + peak * narrowQrsMs,
                onsetMs + end * narrowQrsMs,
                vector,
                SHARP);
    }

    private List<SyntheticWave> tAndUWaves(double qrsEndMs, double tEndMs, double fallMs) {
        var waves = new ArrayList<SyntheticWave>();
        double peakMs = tEndMs - fallMs;
        waves.add(new SyntheticWave(qrsEndMs - 20, peakMs, tEndMs, repolarization, SLOW_RISE));
        if (tWave == TWave.BIPHASIC) {
            var dip = Dipole.frontal(0.17, -105, -0.03);
            waves.add(new SyntheticWave(qrsEndMs - 20, (qrsEndMs + 2 * peakMs) / 3, peakMs + 15, dip, SLOW_RISE));
        }
        if (uWave) {
            waves.add(new SyntheticWave(tEndMs, tEndMs + 70, tEndMs + 170, repolarization.times(0.11), ROUND));
        }
        return waves;
    }
}
