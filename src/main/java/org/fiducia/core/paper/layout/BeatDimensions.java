package org.fiducia.core.paper.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.ink.InkMap;

/**
 * The typical lengths of a page's beats along the paper, which indicate its speed and the direction of time.
 *
 * @param rrMm from one QRS to the next
 * @param rtMm from a QRS to the peak of its T wave
 * @param qrsMm the width of the steep part of a QRS
 * @param beats how many were measured, over all rows
 * @param asymmetry from -1 to 1: above 0 if the waves after each QRS are larger than those before it, as T and P waves
 *     are
 */
public record BeatDimensions(double rrMm, double rtMm, double qrsMm, double asymmetry, int beats) {
    /** 220 ms at 25 mm/s, about the ventricles' refractory period. */
    private static final double MIN_RR_MM = 5.5;

    /** A lower deflection is noise or a P wave. */
    private static final double MIN_QRS_HEIGHT_MM = 1.2;

    /** The resolution of the average beat: 25 ms at 60 beats a minute. */
    private static final int STEPS_PER_BEAT = 40;

    /** With fewer beats the asymmetry may be chance, and is scaled down. */
    private static final double BEATS_FOR_FULL_ASYMMETRY = 15;

    /** An interval further than this from the median has a missed or an extra detection. */
    private static final double RR_TOLERANCE_FRACTION = 0.35;

    /** This multiple of the QRS width is left out on both sides, so that only P and T waves are compared. */
    private static final double QRS_EXCLUSION_RATIO = 1.2;

    /** At least this much of a beat is left out, in case the QRS width was underestimated. */
    private static final int MIN_EXCLUDED_STEPS = 3;

    /** About a pen's width, so that the slope is not that of single pixels. */
    private static final double SLOPE_RADIUS_MM = 0.2;

    /** Merges the flanks of one QRS into one peak of slope energy. */
    private static final double ENERGY_RADIUS_MM = 0.7;

    /** 60 ms at 25 mm/s: the height of a QRS is measured within this distance of its centre. */
    private static final double QRS_RADIUS_MM = 1.5;

    /** Of the largest slope energy nearby. T waves have less. */
    private static final double MIN_QRS_ENERGY_FRACTION = 0.25;

    /** Almost a second each way at 25 mm/s, so that a QRS is within reach of any T wave. */
    private static final int NEARBY_BEATS_RADIUS_MM = 22;

    /** A QRS ends where its slope energy falls to this fraction of the peak. */
    private static final double QRS_EDGE_ENERGY_FRACTION = 0.15;

    /** 72 beats a minute. This and the next five values are a log-normal prior for adults at rest. */
    private static final double TYPICAL_RR_SECONDS = 0.83;

    /** Two SDs cover about 40 to 130 beats a minute. */
    private static final double RR_LOG_SD = 0.3;

    /** From the QRS to the T peak. It grows with the square root of RR, as the QT does (Bazett). */
    private static final double TYPICAL_RT_SECONDS_AT_60_BPM = 0.28;

    /** Narrower, since this interval is corrected for the heart rate. */
    private static final double RT_LOG_SD = 0.2;

    /** Only the steep part of the QRS. */
    private static final double TYPICAL_QRS_SECONDS = 0.07;

    /** Wide, to allow for bundle branch blocks. */
    private static final double QRS_LOG_SD = 0.4;

    /** The smoothing of the slope energy adds about this much to the measured width. */
    private static final double QRS_WIDENING_MM = 1;

    /** At most a third of a beat is left out on each side, so that some of both waves remains. */
    private static final int MAX_EXCLUDED_STEPS = STEPS_PER_BEAT / 3;

    /** A peak in the last third of a beat is the next P wave. */
    private static final int LATEST_T_PEAK_STEP = STEPS_PER_BEAT * 2 / 3;

    /** With fewer beats the medians are unreliable, and the log-likelihood is scaled down. */
    private static final double BEATS_FOR_FULL_LIKELIHOOD = 5;

    /** Measures the rows' signals; empty if no row has two beats. */
    static Optional<BeatDimensions> of(InkMap ink, List<double[]> signals) {
        var beats = new ArrayList<Beat>();
        signals.forEach(signal -> addBeats(signal, ink, beats));
        if (beats.isEmpty()) {
            return Optional.empty();
        }
        double rr = ArrayMath.median(beats, Beat::length);
        var regular = beats.stream()
                .filter(beat -> Math.abs(beat.length / rr - 1) < RR_TOLERANCE_FRACTION)
                .toList();
        if (regular.isEmpty()) {
            return Optional.empty();
        }
        double qrs = ArrayMath.median(regular, Beat::qrs);
        var profile = ArrayMath.tabulate(
                STEPS_PER_BEAT,
                i -> regular.stream().mapToDouble(beat -> beat.profile[i]).sum());
        int excluded = ArrayMath.clamp(
                (int) Math.ceil(QRS_EXCLUSION_RATIO * qrs / rr * STEPS_PER_BEAT),
                MIN_EXCLUDED_STEPS,
                MAX_EXCLUDED_STEPS);
        double after = Arrays.stream(profile, excluded, STEPS_PER_BEAT / 2).sum();
        double before = Arrays.stream(profile, STEPS_PER_BEAT / 2, STEPS_PER_BEAT - excluded)
                .sum();
        int peak = excluded + ArrayMath.indexOfMax(Arrays.copyOfRange(profile, excluded, LATEST_T_PEAK_STEP));
        double pixelsPerMm = ink.pixelsPerMm();
        return Optional.of(new BeatDimensions(
                rr / pixelsPerMm,
                (peak + 0.5) * rr / STEPS_PER_BEAT / pixelsPerMm,
                qrs / pixelsPerMm,
                Math.min(1, regular.size() / BEATS_FOR_FULL_ASYMMETRY) * (after - before) / (after + before + 1),
                regular.size()));
    }

    /** @param profile the signal's distance from its median, from this QRS to the next */
    @SuppressWarnings("ArrayRecordComponent") // internal, and too large to copy
    private record Beat(double length, double qrs, double[] profile) {}

    private static void addBeats(double[] signal, InkMap ink, List<Beat> beats) {
        int step = Math.max(1, ink.pixels(SLOPE_RADIUS_MM));
        var slopes = ArrayMath.tabulate(
                signal.length,
                i -> Math.abs(ArrayMath.interpolate(signal, i + step) - ArrayMath.interpolate(signal, i - step)));
        var energy = ArrayMath.triangularMean(
                ArrayMath.tabulate(slopes.length, i -> slopes[i] * slopes[i]), ink.pixels(ENERGY_RADIUS_MM));
        int previous = -1;
        for (int i = 0; i < signal.length; i++) {
            if (isQrs(energy, i, ink)
                    && rangeAround(signal, i, ink.pixels(QRS_RADIUS_MM)) > MIN_QRS_HEIGHT_MM * ink.pixelsPerMm()) {
                if (previous >= 0) {
                    var between = Arrays.copyOfRange(signal, previous, i);
                    double level = ArrayMath.median(between);
                    var profile = ArrayMath.tabulate(
                            STEPS_PER_BEAT,
                            k -> Math.abs(ArrayMath.interpolate(between, (k + 0.5) * between.length / STEPS_PER_BEAT)
                                    - level));
                    beats.add(new Beat(i - previous, qrsWidth(energy, previous), profile));
                }
                previous = i;
            }
        }
    }

    /** Whether the slope energy has a local maximum here that is not much lower than the largest one nearby. */
    private static boolean isQrs(double[] energy, int at, InkMap ink) {
        if (at == 0 || at == energy.length - 1 || energy[at] <= energy[at - 1] || energy[at] < energy[at + 1]) {
            return false;
        }
        return energy[at] >= maxAround(energy, at, ink.pixels(MIN_RR_MM))
                && energy[at] > MIN_QRS_ENERGY_FRACTION * maxAround(energy, at, ink.pixels(NEARBY_BEATS_RADIUS_MM));
    }

    private static double maxAround(double[] values, int at, int radius) {
        return Arrays.stream(values, Math.max(0, at - radius), Math.min(values.length, at + radius + 1))
                .max()
                .orElseThrow();
    }

    private static double rangeAround(double[] values, int at, int radius) {
        var near = Arrays.stream(values, Math.max(0, at - radius), Math.min(values.length, at + radius + 1))
                .summaryStatistics();
        return near.getMax() - near.getMin();
    }

    private static double qrsWidth(double[] energy, int peak) {
        int from = peak;
        int to = peak;
        while (from > 0 && energy[from] > QRS_EDGE_ENERGY_FRACTION * energy[peak]) {
            from--;
        }
        while (to < energy.length - 1 && energy[to] > QRS_EDGE_ENERGY_FRACTION * energy[peak]) {
            to++;
        }
        return to - from;
    }

    /** Returns the log-likelihood of these lengths at a paper speed, up to a constant. */
    public double logLikelihood(double mmPerSecond) {
        double rrSeconds = rrMm / mmPerSecond;
        double typicalRtSeconds = TYPICAL_RT_SECONDS_AT_60_BPM * Math.sqrt(rrSeconds);
        return -(ArrayMath.square(Math.log(rrSeconds / TYPICAL_RR_SECONDS) / RR_LOG_SD)
                        + ArrayMath.square(Math.log(rtMm / mmPerSecond / typicalRtSeconds) / RT_LOG_SD)
                        + ArrayMath.square(
                                Math.log((qrsMm - QRS_WIDENING_MM) / mmPerSecond / TYPICAL_QRS_SECONDS) / QRS_LOG_SD))
                / 2
                * Math.min(1, beats / BEATS_FOR_FULL_LIKELIHOOD);
    }
}
