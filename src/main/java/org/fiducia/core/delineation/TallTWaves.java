package org.fiducia.core.delineation;

import static org.fiducia.core.delineation.PreprocessedLead.samples;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fiducia.core.numeric.ArrayMath;

/**
 * Finds T waves that are tall and narrow enough to rival the complexes in the envelope. Such a wave is blunter than the
 * complex before it and follows beat after beat. Unlike a ventricular beat in bigeminy, it has no T wave of its own.
 */
final class TallTWaves {
    /** A T wave peaks at least this long after its complex, even at a fast rate. */
    private static final double MIN_DELAY_MS = 130;

    /** And at most this long, with a QT of about 650 ms. */
    private static final double MAX_DELAY_MS = 520;

    /** Of the complex's envelope. The detector passes over a lower T wave by its height alone. */
    private static final double MIN_T_HEIGHT_FRACTION = 0.3;

    /** Of the T wave's envelope. A lower peak before it is a P wave or noise. */
    private static final double MIN_COMPLEX_HEIGHT_FRACTION = 0.27;

    /** Of the complex's frequency in the band. Complexes of one origin differ by less. */
    private static final double MAX_FREQUENCY_FRACTION = 0.8;

    /** A T wave of only 100 ms from onset to end oscillates more slowly than this in the band. */
    private static final double MAX_FREQUENCY_HZ = 12.5;

    /** A wave's frequency is measured within this time of its peak. */
    private static final double WAVE_RADIUS_MS = 72;

    /** A tall, narrow T wave is over this long after its peak, and a ventricular beat's own T wave begins. */
    private static final double OWN_T_FROM_MS = 130;

    /** A ventricular beat's own T wave has peaked by this time. */
    private static final double OWN_T_TO_MS = 340;

    /** Of a wave's height. A ventricular beat's T wave is larger than this, and a P or U wave is smaller. */
    private static final double MIN_OWN_T_FRACTION = 0.2;

    /** Ventricular beats that recur in bigeminy come later than this after the beat before. */
    private static final double MIN_COUPLING_MS = 340;

    /** A wave that towers over the one before it can be a wide complex after a pacing spike, which is sharper than this. */
    private static final double MAX_TOWERING_FREQUENCY_HZ = 10;

    /** Of a wave's size in mV. A sharper wave before it that is this large is no P wave. */
    private static final double MIN_CERTAIN_COMPLEX_FRACTION = 0.4;

    /** From beat to beat, the peak of a T wave's envelope can move this far between its top and a flank. */
    private static final double MAX_DELAY_CHANGE_MS = 60;

    /** Of the like waves nearby. So many must follow a complex, which chance does not bring about. */
    private static final double MIN_PAIRED_FRACTION = 0.5;

    /** Of the like complexes nearby. Occasional ventricular beats follow fewer of them. */
    private static final double MIN_FOLLOWED_FRACTION = 0.35;

    /** Two pairs can be chance. */
    private static final int MIN_PAIRS = 3;

    /** A wave is compared with this many peaks each way, which are about four beats. */
    private static final int NEARBY_PEAKS = 14;

    private final List<QrsBandLead> leads;
    private final double[] envelope;
    private final int[] peaks;
    private final double[] frequenciesHz;

    private TallTWaves(List<QrsBandLead> leads, double[] envelope) {
        this.leads = leads;
        this.envelope = envelope;
        peaks = EnvelopePeaks.localMaxima(envelope, samples(MIN_DELAY_MS - WAVE_RADIUS_MS / 2));
        int radius = samples(WAVE_RADIUS_MS);
        frequenciesHz = Arrays.stream(peaks)
                .mapToDouble(at -> QrsBandLead.frequencyHz(leads, new SampleSpan(at - radius, at + radius)))
                .toArray();
    }

    /** Returns the leads' joint envelope with these waves cut down to the level before them. */
    static double[] removeFrom(double[] envelope, List<QrsBandLead> leads) {
        return new TallTWaves(leads, envelope).removed();
    }

    private double[] removed() {
        int[] complexes =
                IntStream.range(0, peaks.length).map(this::complexBefore).toArray();
        int[] likely = IntStream.range(0, peaks.length)
                .filter(peak -> complexes[peak] >= 0 && isLikelyTWave(peak, complexes[peak]))
                .toArray();
        double[] removed = envelope.clone();
        for (int peak = 0; peak < peaks.length; peak++) {
            if ((complexes[peak] >= 0 || followsGap(peak)) && isUsual(peak, likely, complexes)) {
                int from = Math.max(0, peaks[peak] - samples(MIN_DELAY_MS - WAVE_RADIUS_MS / 2));
                int to = Math.min(envelope.length, peaks[peak] + samples(OWN_T_FROM_MS));
                double lowest = Arrays.stream(envelope, from, to)
                        .filter(Double::isFinite)
                        .min()
                        .orElse(0);
                for (int i = from; i < to; i++) {
                    removed[i] = Math.min(removed[i], lowest);
                }
            }
        }
        return removed;
    }

    /** Returns the highest earlier peak whose T wave this one could be, or -1. */
    private int complexBefore(int peak) {
        int highest = -1;
        for (int other = peak - 1; other >= 0 && peaks[peak] - peaks[other] <= samples(MAX_DELAY_MS); other--) {
            if (peaks[peak] - peaks[other] >= samples(MIN_DELAY_MS)
                    && (highest < 0 || height(other) > height(highest))
                    && frequenciesHz[peak] <= MAX_FREQUENCY_FRACTION * frequenciesHz[other]) {
                highest = other;
            }
        }
        return highest >= 0
                        && frequenciesHz[peak] <= MAX_FREQUENCY_HZ
                        && height(peak) >= MIN_T_HEIGHT_FRACTION * height(highest)
                        && height(highest) >= MIN_COMPLEX_HEIGHT_FRACTION * height(peak)
                ? highest
                : -1;
    }

    /** The complex of such a wave may lie in the gap, or before the recording. */
    private boolean followsGap(int peak) {
        return frequenciesHz[peak] <= MAX_FREQUENCY_HZ
                && IntStream.range(peaks[peak] - samples(MAX_DELAY_MS), peaks[peak])
                        .anyMatch(i -> i < 0 || Double.isNaN(envelope[i]));
    }

    /** Whether waves like this one follow most of the complexes nearby, each after the same time. */
    private boolean isUsual(int peak, int[] likely, int[] complexes) {
        int[] alike = Arrays.stream(
                        likely,
                        EnvelopePeaks.firstFrom(likely, peak - NEARBY_PEAKS),
                        EnvelopePeaks.firstFrom(likely, peak + NEARBY_PEAKS + 1))
                .filter(other -> isAlike(peak, other))
                .toArray();
        double usualDelay = ArrayMath.median(Arrays.stream(alike)
                .mapToDouble(other -> peaks[other] - peaks[complexes[other]])
                .toArray());
        alike = Arrays.stream(alike)
                .filter(other ->
                        Math.abs(peaks[other] - peaks[complexes[other]] - usualDelay) <= samples(MAX_DELAY_CHANGE_MS))
                .toArray();
        if (alike.length < MIN_PAIRS) {
            return false;
        }
        return alike.length >= MIN_PAIRED_FRACTION * alikeCount(peak)
                && alike.length >= MIN_FOLLOWED_FRACTION * alikeCount(complexes[alike[alike.length / 2]]);
    }

    private long alikeCount(int peak) {
        return IntStream.range(Math.max(0, peak - NEARBY_PEAKS), Math.min(peaks.length, peak + NEARBY_PEAKS + 1))
                .filter(other -> isAlike(peak, other))
                .count();
    }

    private boolean isAlike(int one, int other) {
        return 2 * Math.min(height(one), height(other)) >= Math.max(height(one), height(other))
                && Math.min(frequenciesHz[one], frequenciesHz[other])
                        > MAX_FREQUENCY_FRACTION * Math.max(frequenciesHz[one], frequenciesHz[other]);
    }

    private boolean isLikelyTWave(int peak, int complex) {
        if (size(complex) < MIN_CERTAIN_COMPLEX_FRACTION * size(peak)) {
            return frequenciesHz[peak] <= MAX_TOWERING_FREQUENCY_HZ && !hasOwnTWave(peak);
        }
        return peaks[peak] - peaks[complex] < samples(MIN_COUPLING_MS) || !hasOwnTWave(peak);
    }

    private double size(int peak) {
        return range(peaks[peak] - samples(WAVE_RADIUS_MS), peaks[peak] + samples(WAVE_RADIUS_MS));
    }

    private boolean hasOwnTWave(int peak) {
        int at = peaks[peak];
        int end = at + samples(OWN_T_TO_MS);
        for (int next = peak + 1; next < peaks.length && peaks[next] - samples(WAVE_RADIUS_MS) < end; next++) {
            if (height(next) >= MIN_COMPLEX_HEIGHT_FRACTION * height(peak)
                    && frequenciesHz[peak] <= MAX_FREQUENCY_FRACTION * frequenciesHz[next]) {
                end = peaks[next] - samples(WAVE_RADIUS_MS);
            }
        }
        return range(at + samples(OWN_T_FROM_MS), end)
                >= MIN_OWN_T_FRACTION * range(at - samples(WAVE_RADIUS_MS), at + samples(OWN_T_FROM_MS));
    }

    /** Sums the leads' ranges between two positions, weighted as in the joint envelope. */
    private double range(int from, int to) {
        double sum = 0;
        for (var lead : leads) {
            double[] smoothed = lead.smoothed();
            double highest = GappedSamples.max(smoothed, from, to);
            double range = 0;
            for (int i = Math.max(0, from); i <= Math.min(to, smoothed.length - 1); i++) {
                range = highest - smoothed[i] > range ? highest - smoothed[i] : range;
            }
            sum += range * lead.reliability() / lead.qrsMv();
        }
        return sum;
    }

    private double height(int peak) {
        return envelope[peaks[peak]];
    }
}
