package org.fiducia.demo;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.LeadNames;
import org.fiducia.core.ecg.Recording;
import org.fiducia.demo.SyntheticEcg.Noise;

/**
 * Projects heart vectors onto eight leads, adds noise, and derives the other four leads as an electrocardiograph does.
 */
final class SyntheticTorso {
    /** Dower's lead vectors for I, II and V1 to V6. */
    private static final List<Dipole> LEAD_VECTORS = List.of(
            new Dipole(0.632, -0.235, 0.059),
            new Dipole(0.235, 1.066, -0.132),
            new Dipole(-0.515, 0.157, -0.917),
            new Dipole(0.044, 0.164, -1.387),
            new Dipole(0.882, 0.098, -1.277),
            new Dipole(1.213, 0.127, -0.601),
            new Dipole(1.125, 0.127, -0.086),
            new Dipole(0.831, 0.076, 0.230));

    /** A diagnostic amplifier passes muscle noise up to about this frequency. */
    private static final double MUSCLE_BANDWIDTH_HZ = 120;

    /** The chest electrodes are further from the limbs' muscles. */
    private static final double CHEST_MUSCLE_NOISE_FRACTION = 0.6;

    /** Each lead picks up between this fraction of the hum and all of it. */
    private static final double MIN_MAINS_FRACTION = 0.5;

    /** Most of the wander is slow electrode drift. */
    private static final double DRIFT_FRACTION = 0.7;

    /** The rest is breathing. */
    private static final double BREATHING_FRACTION = 0.3;

    /** A diagnostic amplifier removes slower drift. */
    private static final double MIN_DRIFT_HZ = 0.05;

    /** 12 breaths a minute. */
    private static final double MIN_BREATHING_HZ = 0.2;

    /** 27 breaths a minute. */
    private static final double MAX_BREATHING_HZ = 0.45;

    private final SplittableRandom random;
    private final double rateHz;
    private final double[][] millivolts;

    SyntheticTorso(SplittableRandom random, double rateHz, int sampleCount) {
        this.random = random;
        this.rateHz = rateHz;
        millivolts = new double[LEAD_VECTORS.size()][sampleCount];
    }

    void add(SyntheticWave wave, double gain) {
        int from = Math.max(0, (int) Math.ceil(wave.startMs() * rateHz / 1000));
        int to = Math.min(millivolts[0].length, (int) Math.ceil(wave.endMs() * rateHz / 1000));
        for (int sample = from; sample < to; sample++) {
            double fraction = gain * wave.amplitudeFractionAt(sample * 1000 / rateHz);
            for (int lead = 0; lead < millivolts.length; lead++) {
                millivolts[lead][sample] += fraction * wave.peak().dot(LEAD_VECTORS.get(lead));
            }
        }
    }

    Recording record(Noise noise) {
        for (int lead = 0; lead < millivolts.length; lead++) {
            addMuscleNoise(
                    millivolts[lead], noise.muscleMv() * (lead < 2 ? 1 : CHEST_MUSCLE_NOISE_FRACTION), random.split());
            addSine(millivolts[lead], noise.mainsMv() * random.nextDouble(MIN_MAINS_FRACTION, 1), noise.mainsHz());
            addSine(
                    millivolts[lead],
                    DRIFT_FRACTION * noise.wanderMv(),
                    random.nextDouble(MIN_DRIFT_HZ, MIN_BREATHING_HZ));
            addSine(
                    millivolts[lead],
                    BREATHING_FRACTION * noise.wanderMv(),
                    random.nextDouble(MIN_BREATHING_HZ, MAX_BREATHING_HZ));
        }
        var signals = new ArrayList<>(List.of(millivolts));
        signals.addAll(2, List.of(limbLead(-1, 1), limbLead(-0.5, -0.5), limbLead(1, -0.5), limbLead(-0.5, 1)));
        return new Recording(
                rateHz,
                IntStream.range(0, signals.size())
                        .mapToObj(lead -> new Lead(LeadNames.TWELVE.get(lead), signals.get(lead)))
                        .toList());
    }

    private double[] limbLead(double weightOfI, double weightOfII) {
        return IntStream.range(0, millivolts[0].length)
                .mapToDouble(sample -> weightOfI * millivolts[0][sample] + weightOfII * millivolts[1][sample])
                .toArray();
    }

    private void addMuscleNoise(double[] signal, double rmsMv, SplittableRandom source) {
        double pole = Math.exp(-2 * Math.PI * MUSCLE_BANDWIDTH_HZ / rateHz);
        double value = 0;
        for (int sample = 0; sample < signal.length; sample++) {
            value = pole * value + Math.sqrt(1 - pole * pole) * source.nextGaussian();
            signal[sample] += rmsMv * value;
        }
    }

    private void addSine(double[] signal, double amplitudeMv, double frequencyHz) {
        double phase = random.nextDouble(2 * Math.PI);
        for (int sample = 0; sample < signal.length; sample++) {
            signal[sample] += amplitudeMv * Math.sin(phase + 2 * Math.PI * frequencyHz * sample / rateHz);
        }
    }
}
