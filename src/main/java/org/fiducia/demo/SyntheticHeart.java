package org.fiducia.demo;

import static org.fiducia.demo.SyntheticWave.Shape.ROUND;
import static org.fiducia.demo.SyntheticWave.Shape.SHARP;
import static org.fiducia.demo.SyntheticWave.Shape.SLOW_RISE;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.demo.SyntheticEcg.TWave;

/**
 * One synthetic heart: the waves of a beat, with amplitudes and directions that are drawn at random once. The ranges
 * are chosen to look like adult ECGs, and are not fitted to data. Vectors are in mV and angles in degrees.
 */
final class SyntheticHeart {
    /** The fraction of a normal QRS that has passed at the R peak. */
    private static final double R_PEAK_QRS_FRACTION = 0.45;

    /** A bundle branch block lengthens the QT by this fraction of its delay. */
    private static final double QT_INCREASE_BLOCK_FRACTION = 0.6;

    /** The delayed right ventricle starts to depolarise at this fraction of the normal QRS. */
    private static final double BLOCK_ONSET_QRS_FRACTION = 0.6;

    /** Its wave peaks this long before the QRS-end. */
    private static final int BLOCK_PEAK_BEFORE_END_MS = 42;

    /** Repolarisation starts this long before the QRS-end, so that the ST segment has no corner. */
    private static final int ST_OVERLAP_MS = 20;

    /** The negative phase of a biphasic T wave ends this long after the peak of the positive one. */
    private static final int BIPHASIC_DIP_OVERLAP_MS = 15;

    /** A U wave rises faster than it falls. */
    private static final int U_PEAK_AFTER_T_END_MS = 70;

    /** From the T-end. */
    private static final int U_DURATION_MS = 170;

    /** A normal U wave is about a tenth of its T wave. */
    private static final double U_AMPLITUDE_FRACTION = 0.11;

    private final TWave tWave;
    private final boolean uWave;
    private final double pDurationMs;
    private final double prMs;
    private final double narrowQrsMs;
    private final double blockDelayMs;
    private final double tFallQtFraction;
    private final Dipole rightAtrium;
    private final Dipole leftAtrium;
    private final Dipole septum;
    private final Dipole apex;
    private final Dipole freeWall;
    private final Dipole base;
    private final Dipole repolarization;

    record BeatWaves(List<SyntheticWave> waves, SyntheticEcg.Beat truth) {}

    SyntheticHeart(SplittableRandom random, TWave tWave, boolean wideQrs, boolean uWave) {
        this.tWave = tWave;
        this.uWave = uWave;
        pDurationMs = random.nextDouble(92, 114);
        prMs = random.nextDouble(138, 196);
        narrowQrsMs = random.nextDouble(82, 102);
        blockDelayMs = random.nextDouble(42, 56) * (wideQrs ? 1 : 0);
        tFallQtFraction = random.nextDouble(0.2, 0.24);
        double axisDegrees = random.nextDouble(10, 75);
        double amplitudeMv = random.nextDouble(0.95, 1.5);
        rightAtrium = Dipole.frontal(random.nextDouble(0.07, 0.11), random.nextDouble(55, 75), -0.04);
        leftAtrium = Dipole.frontal(random.nextDouble(0.06, 0.09), random.nextDouble(10, 40), 0.03);
        septum = Dipole.frontal(random.nextDouble(0.08, 0.16), axisDegrees + random.nextDouble(140, 190), -0.16);
        apex = Dipole.frontal(0.25 * amplitudeMv, axisDegrees - 20, -random.nextDouble(0.25, 0.45));
        freeWall = Dipole.frontal(amplitudeMv, axisDegrees, random.nextDouble(0.1, 0.35));
        base = Dipole.frontal(
                random.nextDouble(0.15, 0.4), axisDegrees + random.nextDouble(150, 200), 0.7 * amplitudeMv);
        repolarization = repolarization(tWave, random.nextDouble(0.26, 0.44), random.nextDouble(25, 55));
    }

    private static Dipole repolarization(TWave tWave, double amplitudeMv, double degrees) {
        return switch (tWave) {
            case UPRIGHT -> Dipole.frontal(amplitudeMv, degrees, -0.6 * amplitudeMv);
            case INVERTED -> Dipole.frontal(0.8 * amplitudeMv, degrees - 140, -0.7 * amplitudeMv);
            case BIPHASIC -> Dipole.frontal(0.55 * amplitudeMv, degrees, -0.6 * amplitudeMv);
            // Nearly at right angles to lead II.
            case FLAT -> Dipole.frontal(0.45 * amplitudeMv, degrees / 4 - 15, -0.7 * amplitudeMv);
        };
    }

    BeatWaves beat(double qOnsetMs, double narrowQtMs) {
        double pOnsetMs = qOnsetMs - prMs;
        double qrsEndMs = qOnsetMs + narrowQrsMs + blockDelayMs;
        double tEndMs = qOnsetMs + narrowQtMs + QT_INCREASE_BLOCK_FRACTION * blockDelayMs;
        var waves = new ArrayList<SyntheticWave>();
        waves.add(new SyntheticWave(
                pOnsetMs, pOnsetMs + 0.4 * pDurationMs, pOnsetMs + 0.75 * pDurationMs, rightAtrium, ROUND));
        waves.add(new SyntheticWave(
                pOnsetMs + 0.25 * pDurationMs,
                pOnsetMs + 0.65 * pDurationMs,
                pOnsetMs + pDurationMs,
                leftAtrium,
                ROUND));
        waves.addAll(qrsComplex(qOnsetMs));
        waves.addAll(tAndUWaves(qrsEndMs, tEndMs, tFallQtFraction * narrowQtMs));
        var landmarks = Map.of(
                Landmark.P_ONSET, pOnsetMs,
                Landmark.P_END, pOnsetMs + pDurationMs,
                Landmark.Q_ONSET, qOnsetMs,
                Landmark.QRS_END, qrsEndMs,
                Landmark.T_END, tEndMs);
        return new BeatWaves(waves, new SyntheticEcg.Beat(qOnsetMs + R_PEAK_QRS_FRACTION * narrowQrsMs, landmarks));
    }

    private List<SyntheticWave> qrsComplex(double onsetMs) {
        var waves = new ArrayList<SyntheticWave>();
        waves.add(partOfQrs(onsetMs, 0, 0.14, 0.3, septum));
        waves.add(partOfQrs(onsetMs, 0.14, 0.32, 0.5, apex));
        waves.add(partOfQrs(onsetMs, 0.19, R_PEAK_QRS_FRACTION, 0.72, freeWall));
        waves.add(partOfQrs(onsetMs, 0.42, 0.66, 1, blockDelayMs > 0 ? base.times(0.5) : base));
        if (blockDelayMs > 0) {
            double endMs = onsetMs + narrowQrsMs + blockDelayMs;
            var rightVentricle = Dipole.frontal(0.36, 195, -0.4);
            waves.add(new SyntheticWave(
                    onsetMs + BLOCK_ONSET_QRS_FRACTION * narrowQrsMs,
                    endMs - BLOCK_PEAK_BEFORE_END_MS,
                    endMs,
                    rightVentricle,
                    ROUND));
        }
        return waves;
    }

    private SyntheticWave partOfQrs(
            double onsetMs, double startFraction, double peakFraction, double endFraction, Dipole vector) {
        return new SyntheticWave(
                onsetMs + startFraction * narrowQrsMs,
                onsetMs + peakFraction * narrowQrsMs,
                onsetMs + endFraction * narrowQrsMs,
                vector,
                SHARP);
    }

    private List<SyntheticWave> tAndUWaves(double qrsEndMs, double tEndMs, double fallMs) {
        var waves = new ArrayList<SyntheticWave>();
        double peakMs = tEndMs - fallMs;
        waves.add(new SyntheticWave(qrsEndMs - ST_OVERLAP_MS, peakMs, tEndMs, repolarization, SLOW_RISE));
        if (tWave == TWave.BIPHASIC) {
            var dip = Dipole.frontal(0.17, -105, -0.03);
            waves.add(new SyntheticWave(
                    qrsEndMs - ST_OVERLAP_MS,
                    (qrsEndMs + 2 * peakMs) / 3,
                    peakMs + BIPHASIC_DIP_OVERLAP_MS,
                    dip,
                    SLOW_RISE));
        }
        if (uWave) {
            waves.add(new SyntheticWave(
                    tEndMs,
                    tEndMs + U_PEAK_AFTER_T_END_MS,
                    tEndMs + U_DURATION_MS,
                    repolarization.times(U_AMPLITUDE_FRACTION),
                    ROUND));
        }
        return waves;
    }
}
