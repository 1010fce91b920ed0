package org.fiducia.core.paper.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.fiducia.core.numeric.ArrayMath;

/**
 * The typical lengths of a page's beats along the paper, which indicate its speed and the direction of time.
 *
 * @param rrMm from one QRS to the next
 * @param meanRrMm the same, as the mean over all beats, early ones too
 * @param rtMm from a QRS to the peak of its T wave
 * @param qrsMm the width of the steep part of a QRS
 * @param beats how many were measured, over all rows
 * @param asymmetry from -1 to 1: above 0 if the waves after each QRS are larger than those before it, as T and P waves
 *     are
 */
public record BeatDimensions(double rrMm, double meanRrMm, double rtMm, double qrsMm, double asymmetry, int beats) {
    public static final List<Double> USUAL_SPEEDS_MM_PER_S = List.of(12.5, 25.0, 50.0);

    /** Four SDs from the typical beat. */
    private static final double MIN_LIKELY_LOG_LIKELIHOOD = -8;

    /** 260 ms at 12.5 mm/s, a little more than the ventricles' refractory period, and longer than a QRS at 25 mm/s. */
    private static final double MIN_SLOW_PAPER_RR_MM = 3.3;

    /** 400 ms at 25 mm/s. A peak of slope energy this close to a higher one may be its T wave. */
    private static final double MAX_RT_MM = 10;

    /** Such a peak is a QRS only with this fraction of the higher one's energy. */
    private static final double MIN_CLOSE_QRS_ENERGY_FRACTION = 0.45;

    /** A lower deflection is noise or a P wave. */
    private static final double MIN_QRS_HEIGHT_MM = 1.2;

    /** The resolution of the average beat: 25 ms at 60 beats a minute. */
    private static final int STEPS_PER_BEAT = 40;

    /** With fewer beats the asymmetry may be chance, and is scaled down. */
    private static final double BEATS_FOR_FULL_ASYMMETRY = 15;

    /** An interval further than this from the median has a missed or an extra detection. */
    private static final double RR_TOLERANCE_FRACTION = 0.35;

    /** This multiple of the QRS width is left out on both sides, so that only P and T waves are compared. */
    private static final double QRS_EXCLUSION_RATIO = 2.5;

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

    /** A QRS ends where its slope stays below this fraction of its steepest. */
    private static final double QRS_EDGE_SLOPE_FRACTION = 0.2;

    /** The slope of a QRS is low for up to this long at a peak. */
    private static final double MAX_PAUSE_MM = 0.4;

    /** 160 ms at 50 mm/s: how far a QRS can reach from its steepest point. */
    private static final double MAX_QRS_RADIUS_MM = 8;

    /** Less than a pen's width, so that a narrow QRS is not widened much. */
    private static final double FINE_SLOPE_RADIUS_MM = 0.13;

    /** A smaller step is the rounding of a level contour. */
    private static final double MIN_STEEP_PIXELS = 1.5;

    /** 72 beats a minute. This and the next values are a prior for adults, set from PTB, LUDB and RDB records. */
    private static final double TYPICAL_RR_SECONDS = 0.83;

    /** Two SDs reach 170 beats a minute, since fast rhythms are common among the ECGs that people keep. */
    private static final double SHORT_RR_LOG_SD = 0.43;

    /** Two SDs reach 40 beats a minute. */
    private static final double LONG_RR_LOG_SD = 0.3;

    /** From the QRS to the T peak. It grows with the square root of RR, as the QT does (Bazett). */
    private static final double TYPICAL_RT_SECONDS_AT_60_BPM = 0.275;

    /** Narrower, since this interval is corrected for the heart rate. */
    private static final double RT_LOG_SD = 0.16;

    /** Only the steepest part of the QRS. */
    private static final double TYPICAL_QRS_SECONDS = 0.041;

    /** A QRS is seldom much narrower than a normal one. */
    private static final double NARROW_QRS_LOG_SD = 0.18;

    /** Wide, to allow for bundle branch blocks. */
    private static final double WIDE_QRS_LOG_SD = 0.3;

    /** The pixels and the smoothing of the slope add about this much to the measured width. */
    private static final double QRS_WIDENING_MM = 0.4;

    /** Each length follows Student's t with this many degrees of freedom, so that one that is mismeasured does not decide. */
    private static final int DEGREES_OF_FREEDOM = 8;

    /** At most a third of a beat is left out on each side, so that some of both waves remains. */
    private static final int MAX_EXCLUDED_STEPS = STEPS_PER_BEAT / 3;

    /** A peak in the last third of a beat is the next P wave. */
    private static final int LATEST_T_PEAK_STEP = STEPS_PER_BEAT * 2 / 3;

    /** With fewer beats the medians are unreliable, and the log-likelihood is scaled down. */
    private static final double BEATS_FOR_FULL_LIKELIHOOD = 5;

    /** Measures the rows' signals; empty if no row has two beats. */
    static Optional<BeatDimensions> of(double pixelsPerMm, List<double[]> signals) {
        var beats = new ArrayList<Beat>();
        signals.forEach(signal -> addBeats(signal, pixelsPerMm, beats));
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

        return Optional.of(new BeatDimensions(
                rr / pixelsPerMm,
                beats.stream().mapToDouble(Beat::length).average().orElseThrow() / pixelsPerMm,
                (peak + 0.5) * rr / STEPS_PER_BEAT / pixelsPerMm,
                qrs / pixelsPerMm,
                Math.min(1, regular.size() / BEATS_FOR_FULL_ASYMMETRY) * (after - before) / (after + before + 1),
                regular.size()));
    }

    /** @param profile the signal's distance from its median, from this QRS to the next */
    @SuppressWarnings("ArrayRecordComponent") // internal, and too large to copy
    private record Beat(double length, double qrs, double[] profile) {}

    private static void addBeats(double[] signal, double pixelsPerMm, List<Beat> beats) {
        int step = Math.max(1, ArrayMath.round(SLOPE_RADIUS_MM * pixelsPerMm));
        var slopes = ArrayMath.tabulate(
                signal.length,
                i -> Math.abs(ArrayMath.interpolate(signal, i + step) - ArrayMath.interpolate(signal, i - step)));
        var energy = ArrayMath.triangularMean(
                ArrayMath.tabulate(slopes.length, i -> slopes[i] * slopes[i]),
                ArrayMath.round(ENERGY_RADIUS_MM * pixelsPerMm));
        int previous = -1;
        for (int i = 0; i < signal.length; i++) {
            if (isQrs(energy, i, pixelsPerMm)
                    && rangeAround(signal, i, ArrayMath.round(QRS_RADIUS_MM * pixelsPerMm))
                            > MIN_QRS_HEIGHT_MM * pixelsPerMm) {
                if (previous >= 0) {
                    var between = Arrays.copyOfRange(signal, previous, i);
                    double level = ArrayMath.median(between);
                    var profile = ArrayMath.tabulate(
                            STEPS_PER_BEAT,
                            k -> Math.abs(ArrayMath.interpolate(between, (k + 0.5) * between.length / STEPS_PER_BEAT)
                                    - level));
                    beats.add(new Beat(i - previous, qrsWidth(signal, previous, pixelsPerMm), profile));
                }
                previous = i;
            }
        }
    }

    /** Whether the slope energy has a local maximum here that is not much lower than the largest one nearby. */
    private static boolean isQrs(double[] energy, int at, double pixelsPerMm) {
        if (at == 0 || at == energy.length - 1 || energy[at] <= energy[at - 1] || energy[at] < energy[at + 1]) {
            return false;
        }
        return energy[at] >= maxAround(energy, at, ArrayMath.round(MIN_SLOW_PAPER_RR_MM * pixelsPerMm))
                && energy[at]
                        > MIN_CLOSE_QRS_ENERGY_FRACTION
                                * maxAround(energy, at, ArrayMath.round(MAX_RT_MM * pixelsPerMm))
                && energy[at]
                        > MIN_QRS_ENERGY_FRACTION
                                * maxAround(energy, at, ArrayMath.round(NEARBY_BEATS_RADIUS_MM * pixelsPerMm));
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

    /** Returns the length of the steep part around a QRS, which may pause at its peaks. */
    private static double qrsWidth(double[] signal, int centre, double pixelsPerMm) {
        int radius = ArrayMath.round(MAX_QRS_RADIUS_MM * pixelsPerMm);
        double step = Math.max(1, FINE_SLOPE_RADIUS_MM * pixelsPerMm);
        var slopes = ArrayMath.tabulate(
                2 * radius + 1,
                i -> Math.abs(ArrayMath.interpolate(signal, centre - radius + i + step)
                        - ArrayMath.interpolate(signal, centre - radius + i - step)));
        int near = ArrayMath.round(ENERGY_RADIUS_MM * pixelsPerMm);
        int peak = radius - near + ArrayMath.indexOfMax(Arrays.copyOfRange(slopes, radius - near, radius + near + 1));
        double threshold = Math.max(QRS_EDGE_SLOPE_FRACTION * slopes[peak], MIN_STEEP_PIXELS);
        double width = 1;
        for (int side = -1; side <= 1; side += 2) {
            int reached = 0;
            for (int i = 1;
                    peak + side * i >= 0
                            && peak + side * i < slopes.length
                            && i - reached <= Math.max(2, MAX_PAUSE_MM * pixelsPerMm);
                    i++) {
                reached = slopes[peak + side * i] > threshold ? i : reached;
            }
            width += reached;
        }
        return width;
    }

    /** Returns the log-likelihood of these lengths at a paper speed, up to a constant. */
    public double logLikelihood(double mmPerSecond) {
        double rrSeconds = rrMm / mmPerSecond;
        return (logDensity(rrSeconds / TYPICAL_RR_SECONDS, SHORT_RR_LOG_SD, LONG_RR_LOG_SD)
                        + logDensity(
                                rtMm / mmPerSecond / (TYPICAL_RT_SECONDS_AT_60_BPM * Math.sqrt(rrSeconds)),
                                RT_LOG_SD,
                                RT_LOG_SD)
                        + logDensity(
                                qrsMm / (TYPICAL_QRS_SECONDS * mmPerSecond + QRS_WIDENING_MM),
                                NARROW_QRS_LOG_SD,
                                WIDE_QRS_LOG_SD))
                * Math.min(1, beats / BEATS_FOR_FULL_LIKELIHOOD);
    }

    private static double logDensity(double ratioToTypical, double logSdBelow, double logSdAbove) {
        double z = Math.log(ratioToTypical) / (ratioToTypical < 1 ? logSdBelow : logSdAbove);
        return -(DEGREES_OF_FREEDOM + 1) / 2.0 * Math.log1p(z * z / DEGREES_OF_FREEDOM);
    }

    /** Whether these could be heartbeats at any usual speed. */
    public boolean areLikely() {
        return bestLogLikelihood() > MIN_LIKELY_LOG_LIKELIHOOD;
    }

    public double bestLogLikelihood() {
        return USUAL_SPEEDS_MM_PER_S.stream()
                .mapToDouble(this::logLikelihood)
                .max()
                .orElseThrow();
    }
}
