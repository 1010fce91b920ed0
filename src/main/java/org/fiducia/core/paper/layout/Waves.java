package org.fiducia.core.paper.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.fiducia.core.paper.ink.Ink;
import org.fiducia.core.paper.numeric.Series;

/**
 * The sizes of a page's waves along the paper, which hint at its speed and at the way that time runs.
 *
 * @param rrMm from one QRS to the next
 * @param rtMm from a QRS to the peak of its T wave
 * @param qrsMm the width of the steep part of a QRS
 * @param beats how many were measured, over all rows
 * @param forward from -1 to 1: above 0 where there is more of a wave after each QRS than before it, as there should be
 */
public record Waves(double rrMm, double rtMm, double qrsMm, double forward, int beats) {
    /** 200 ms at 25 mm/s. */
    private static final double SHORTEST_RR_MM = 5.5;

    private static final double LEAST_QRS_MM = 1.2;
    private static final int STEPS_PER_BEAT = 40;
    private static final double TELLING_BEATS = 15;

    /** Empty if no row has two beats. */
    static Optional<Waves> of(Ink ink, List<double[]> signals) {
        var beats = new ArrayList<Beat>();
        signals.forEach(signal -> addBeats(signal, ink, beats));
        if (beats.isEmpty()) {
            return Optional.empty();
        }
        double rr = Series.median(beats, Beat::length);
        var usual = beats.stream()
                .filter(beat -> Math.abs(beat.length / rr - 1) < 0.35)
                .toList();
        if (usual.isEmpty()) {
            return Optional.empty();
        }
        double qrs = Series.median(usual, Beat::qrs);
        var profile = Series.of(
                STEPS_PER_BEAT,
                i -> usual.stream().mapToDouble(beat -> beat.profile[i]).sum());
        int clear = Series.clamp((int) Math.ceil(1.2 * qrs / rr * STEPS_PER_BEAT), 3, STEPS_PER_BEAT / 3);
        double after = Arrays.stream(profile, clear, STEPS_PER_BEAT / 2).sum();
        double before = Arrays.stream(profile, STEPS_PER_BEAT / 2, STEPS_PER_BEAT - clear)
                .sum();
        int peak = clear + Series.indexOfMax(Arrays.copyOfRange(profile, clear, STEPS_PER_BEAT * 2 / 3));
        double mm = ink.pixelsPerMm();
        return Optional.of(new Waves(
                rr / mm,
                (peak + 0.5) * rr / STEPS_PER_BEAT / mm,
                qrs / mm,
                Math.min(1, usual.size() / TELLING_BEATS) * (after - before) / (after + before + 1),
                usual.size()));
    }

    /** @param profile how far the signal is from its level, from this QRS to the next */
    @SuppressWarnings("ArrayRecordComponent") // internal, and too large to copy
    private record Beat(double length, double qrs, double[] profile) {}

    private static void addBeats(double[] signal, Ink ink, List<Beat> beats) {
        int step = Math.max(1, ink.pixels(0.2));
        var slopes = Series.of(signal.length, i -> Math.abs(Series.at(signal, i + step) - Series.at(signal, i - step)));
        var energy = Series.smoothed(Series.of(slopes.length, i -> slopes[i] * slopes[i]), ink.pixels(0.7));
        int previous = -1;
        for (int i = 0; i < signal.length; i++) {
            if (isQrs(energy, i, ink) && range(signal, i, ink.pixels(1.5)) > LEAST_QRS_MM * ink.pixelsPerMm()) {
                if (previous >= 0) {
                    var between = Arrays.copyOfRange(signal, previous, i);
                    double level = Series.median(between);
                    var profile = Series.of(
                            STEPS_PER_BEAT,
                            k -> Math.abs(Series.at(between, (k + 0.5) * between.length / STEPS_PER_BEAT) - level));
                    beats.add(new Beat(i - previous, width(energy, previous), profile));
                }
                previous = i;
            }
        }
    }

    /** The steepest place near by, and not far less steep than the steepest within two slow beats. */
    private static boolean isQrs(double[] energy, int at, Ink ink) {
        if (at == 0 || at == energy.length - 1 || energy[at] <= energy[at - 1] || energy[at] < energy[at + 1]) {
            return false;
        }
        return energy[at] >= most(energy, at, ink.pixels(SHORTEST_RR_MM))
                && energy[at] > 0.25 * most(energy, at, ink.pixels(22));
    }

    private static double most(double[] values, int at, int reach) {
        return Arrays.stream(values, Math.max(0, at - reach), Math.min(values.length, at + reach + 1))
                .max()
                .orElseThrow();
    }

    private static double range(double[] values, int at, int reach) {
        var near = Arrays.stream(values, Math.max(0, at - reach), Math.min(values.length, at + reach + 1))
                .summaryStatistics();
        return near.getMax() - near.getMin();
    }

    private static double width(double[] energy, int peak) {
        int from = peak;
        int to = peak;
        while (from > 0 && energy[from] > 0.15 * energy[peak]) {
            from--;
        }
        while (to < energy.length - 1 && energy[to] > 0.15 * energy[peak]) {
            to++;
        }
        return to - from;
    }

    /** The logarithm of how likely a heart is to draw these waves at a paper speed, apart from a constant. */
    public double plausibility(double mmPerSecond) {
        double rrSeconds = rrMm / mmPerSecond;
        // The QT interval grows with about the root of RR (Bazett); the figures are those of adults at rest.
        double usualRtSeconds = 0.28 * Math.sqrt(rrSeconds);
        return -(Series.square(Math.log(rrSeconds / 0.83) / 0.3)
                        + Series.square(Math.log(rtMm / mmPerSecond / usualRtSeconds) / 0.2)
                        + Series.square(Math.log((qrsMm - 1) / mmPerSecond / 0.07) / 0.4))
                / 2
                * Math.min(1, 3 * beats / TELLING_BEATS);
    }
}
