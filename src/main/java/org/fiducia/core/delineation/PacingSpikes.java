package org.fiducia.core.delineation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.numeric.ArrayMath;

/**
 * Finds the beats that follow a pacing spike. A spike bends the trace far more sharply than anything beside it. Unlike
 * a sharp R wave it rises straight from the baseline, and the complex comes after it. Positions are samples at the
 * recording's own rate, since resampling would blunt the spike.
 */
final class PacingSpikes {
    /** At a lower rate a spike is no sharper than an R wave. */
    private static final double MIN_RATE_HZ = 200;

    /** The bend is the second difference over this time, which is about the width of a recorded spike. */
    private static final double BEND_LAG_MS = 2;

    /** A smaller bend, on average over the leads, can be a notch of the complex or muscle noise. */
    private static final double MIN_BEND_MV = 0.08;

    /** Relative to the R peak. A ventricular spike comes this early before the trough of the widest complex. */
    private static final Window VENTRICULAR = new Window(-200, 20);

    /** Relative to the R peak. An atrial spike comes one paced PR interval before the complex. */
    private static final Window ATRIAL = new Window(-360, -100);

    /** Relative to the spike, and clear of its ringing. An R wave has already begun here. */
    private static final Window BEFORE = new Window(-50, -14);

    /** Relative to the spike, and clear of its ringing. A paced complex is slow here. */
    private static final Window AFTER = new Window(16, 80);

    /** Relative to the spike. A paced complex is far from the baseline here, and a narrow one is over. */
    private static final Window COMPLEX = new Window(50, 110);

    /** A ventricular spike bends this many times more than the trace before it. */
    private static final double MIN_BEFORE_RATIO = 8;

    /** And this many times more than the complex that it starts. */
    private static final double MIN_AFTER_RATIO = 4.5;

    /** That complex moves the trace this many times as far as it moved before the spike. */
    private static final double MIN_MOVEMENT_RATIO = 5;

    /** And at least this far on average over the leads, which the ST segment after a narrow complex seldom does. */
    private static final double MIN_COMPLEX_MV = 0.2;

    /** An atrial spike starts no complex, so it must bend this many times more than the trace on both sides. */
    private static final double MIN_ATRIAL_RATIO = 15;

    /** After a shorter interval the complex before lies where an atrial spike would. */
    private static final double MIN_ATRIAL_PACING_RR_MS = 460;

    /** Fewer clear spikes nearby can be artefacts. */
    private static final int MIN_CLEAR_SPIKES = 3;

    /** Of each threshold. A spike's recorded height depends on where the samples fall, so among clear ones this is enough. */
    private static final double MIN_STRENGTH_FRACTION = 0.55;

    /** Clear spikes are counted over this many beats each way, which is about a 10 s recording. */
    private static final int NEARBY_BEATS = 8;

    private record Window(double fromMs, double toMs) {}

    private final List<Lead> leads;
    private final double samplesPerMs;
    private final int start;
    private final double[] bends;

    private PacingSpikes(List<Lead> leads, double rateHz, double peakMs) {
        this.leads = leads;
        samplesPerMs = rateHz / 1000;
        double startMs = ATRIAL.fromMs + BEFORE.fromMs;
        start = samples(peakMs + startMs);
        bends = ArrayMath.tabulate(samples(VENTRICULAR.toMs + AFTER.toMs - startMs) + 1, i -> bend(start + i));
    }

    /** Returns whether each beat is paced, in the atria or the ventricles. */
    static boolean[] find(Recording recording, DetectedBeats beats) {
        if (recording.rateHz() < MIN_RATE_HZ) {
            return new boolean[beats.count()];
        }
        double[] strengths = ArrayMath.tabulate(beats.count(), beat -> strength(recording, beats, beat));
        var paced = new boolean[strengths.length];
        for (int beat = 0; beat < paced.length; beat++) {
            long clearSpikes = Arrays.stream(GappedSamples.window(strengths, beat - NEARBY_BEATS, 2 * NEARBY_BEATS + 1))
                    .filter(strength -> strength >= 1)
                    .count();
            paced[beat] = clearSpikes >= MIN_CLEAR_SPIKES && strengths[beat] >= MIN_STRENGTH_FRACTION;
        }
        return paced;
    }

    /** Returns the smallest ratio of a spike's measures to their thresholds, so a clear spike has 1 or more. */
    private static double strength(Recording recording, DetectedBeats beats, int beat) {
        var usable = IntStream.range(0, beats.leadCount())
                .filter(lead -> !Double.isNaN(beats.lead(lead).band()[(int) beats.peak(beat)]))
                .mapToObj(recording.leads()::get)
                .toList();
        double peakMs = PreprocessedLead.ms(beats.peak(beat));
        var spikes = new PacingSpikes(usable, recording.rateHz(), peakMs);
        int ventricular = spikes.sharpestIn(VENTRICULAR, peakMs);
        double strength = Math.min(
                spikes.prominence(ventricular, MIN_BEFORE_RATIO, MIN_AFTER_RATIO), spikes.movement(ventricular));
        return PreprocessedLead.ms(beats.intervalBefore(beat)) < MIN_ATRIAL_PACING_RR_MS
                ? strength
                : Math.max(
                        strength,
                        spikes.prominence(spikes.sharpestIn(ATRIAL, peakMs), MIN_ATRIAL_RATIO, MIN_ATRIAL_RATIO));
    }

    private int sharpestIn(Window window, double peakMs) {
        return GappedSamples.indexOfMax(
                bends, samples(peakMs + window.fromMs) - start, samples(peakMs + window.toMs) - start);
    }

    private double prominence(int spike, double beforeRatio, double afterRatio) {
        double neededMv = Math.max(
                MIN_BEND_MV, Math.max(beforeRatio * meanBend(spike, BEFORE), afterRatio * meanBend(spike, AFTER)));
        return spike < 0 || Double.isNaN(neededMv) ? 0 : bends[spike] / neededMv;
    }

    private double meanBend(int spike, Window window) {
        return GappedSamples.mean(bends, spike + samples(window.fromMs), spike + samples(window.toMs));
    }

    /** Returns how far the trace moves after a spike, as a multiple of what a paced complex must. */
    private double movement(int bend) {
        int spike = start + bend;
        double beforeMv = 0;
        double afterMv = 0;
        for (var lead : leads) {
            double levelMv = millivolts(lead, spike + samples(BEFORE.toMs));
            double before = Math.abs(levelMv - millivolts(lead, spike + samples(BEFORE.fromMs)));
            double after = 0;
            for (int i = samples(COMPLEX.fromMs); i <= samples(COMPLEX.toMs); i++) {
                after = Math.max(after, Math.abs(millivolts(lead, spike + i) - levelMv));
            }
            if (!Double.isNaN(before + after)) {
                beforeMv += before;
                afterMv += after;
            }
        }
        return afterMv == 0 ? 0 : afterMv / Math.max(MIN_MOVEMENT_RATIO * beforeMv, MIN_COMPLEX_MV * leads.size());
    }

    /** Returns the mean size of the leads' second differences; {@code NaN} if no lead has the samples. */
    private double bend(int sample) {
        int lag = Math.max(1, samples(BEND_LAG_MS));
        double sum = 0;
        int count = 0;
        for (var lead : leads) {
            double bend =
                    millivolts(lead, sample - lag) - 2 * millivolts(lead, sample) + millivolts(lead, sample + lag);
            if (!Double.isNaN(bend)) {
                sum += Math.abs(bend);
                count++;
            }
        }
        return sum / count;
    }

    private static double millivolts(Lead lead, int sample) {
        return sample < 0 || sample >= lead.sampleCount() ? Double.NaN : lead.millivoltsAt(sample);
    }

    private int samples(double ms) {
        return ArrayMath.round(ms * samplesPerMs);
    }
}
