package org.fiducia.demo;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.LeadNames;
import org.fiducia.core.ecg.Recording;
import org.fiducia.demo.SyntheticEcg.Noise;

/** Projects heart vectors on eight leads, adds noise, and derives the other four as an electrocardiograph does. */
final class SyntheticTorso {
    /** Dower's lead vectors for I, II and V1 to V6. */
    private static final List<Dipole> AXES = List.of(
            new Dipole(0.632, -0.235, 0.059),
            new Dipole(0.235, 1.066, -0.132),
            new Dipole(-0.515, 0.157, -0.917),
            new Dipole(0.044, 0.164, -1.387),
            new Dipole(0.882, 0.098, -1.277),
            new Dipole(1.213, 0.127, -0.601),
            new Dipole(1.125, 0.127, -0.086),
            new Dipole(0.831, 0.076, 0.230));

    /** A diagnostic amplifier passes muscle noise up to about here. */
    private static final double MUSCLE_BANDWIDTH_HZ = 120;

    private final SplittableRandom random;
    private final double rateHz;
    private final double[][] millivolts;

    SyntheticTorso(SplittableRandom random, double rateHz, int sampleCount) {
        this.random = random;
        this.rateHz = rateHz;
        millivolts = new double[AXES.size()][sampleCount];
    }

    void add(SyntheticWave wave, double gain) {
        int from = Math.max(0, (int) Math.ceil(wave.startMs() * rateHz / 1000));
        int to = Math.min(millivolts[0].length, (int) Math.ceil(wave.endMs() * rateHz / 1000));
        for (int sample = from; sample < to; sample++) {
            double share = gain * wave.shareAt(sample * 1000 / rateHz);
            for (int lead = 0; lead < millivolts.length; lead++) {
                millivolts[lead][sample] += share * wave.peak().along(AXES.get(lead));
            }
        }
    }

    Recording record(Noise noise) {
        for (int lead = 0; lead < millivolts.length; lead++) {
            // The chest electrodes are far from the muscles of the limbs.
            addMuscle(millivolts[lead], noise.muscleMv() * (lead < 2 ? 1 : 0.6), random.split());
            addSine(millivolts[lead], noise.mainsMv() * random.nextDouble(0.5, 1), noise.mainsHz());
            addSine(millivolts[lead], 0.7 * noise.wanderMv(), random.nextDouble(0.05, 0.2));
            addSine(millivolts[lead], 0.3 * noise.wanderMv(), random.nextDouble(0.2, 0.45));
        }
        var signals = new ArrayList<>(List.of(millivolts));
        signals.addAll(2, List.of(limbLead(-1, 1), limbLead(-0.5, -0.5), limbLead(1, -0.5), limbLead(-0.5, 1)));
        return new Recording(
                rateHz,
                IntStream.range(0, signals.size())
                        .mapToObj(lead -> new Lead(LeadNames.TWELVE.get(lead), signals.get(lead)))
                        .toList());
    }

    private double[] limbLead(double shareOfI, double shareOfII) {
        return IntStream.range(0, millivolts[0].length)
                .mapToDouble(sample -> shareOfI * millivolts[0][sample] + shareOfII * millivolts[1][sample])
                .toArray();
    }

    private void addMuscle(double[] signal, double rmsMv, SplittableRandom source) {
        double memory = Math.exp(-2 * Math.PI * MUSCLE_BANDWIDTH_HZ / rateHz);
        double value = 0;
        for (int sample = 0; sample < signal.length; sample++) {
            value = memory * value + Math.sqrt(1 - memory * memory) * source.nextGaussian();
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
