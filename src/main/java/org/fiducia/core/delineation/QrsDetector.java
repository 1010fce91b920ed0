package org.fiducia.core.delineation;

import static org.fiducia.core.delineation.PreprocessedLead.samples;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.fiducia.core.numeric.ArrayMath;

/**
 * Decides which peaks of the leads' joint envelope are QRS complexes. Heights are fractions of the typical complex
 * nearby.
 */
final class QrsDetector {
    /** The ventricles cannot beat again sooner. */
    private static final double REFRACTORY_MS = 200;

    /** A T wave that is sharp enough to resemble a complex comes within this time after its QRS. */
    private static final double PEAKED_T_WAVE_WITHIN_MS = 330;

    /** Later T waves are broader and so weaker in the band, while premature ventricular beats become more likely. */
    private static final double T_WAVE_WITHIN_MS = 620;

    /** A P wave or an atrial pacing spike lies within this time before its complex. */
    private static final double P_WAVE_WITHIN_MS = 320;

    /** A peak of this height is a complex, unless it is the P or T wave of a higher one. */
    private static final double DETECTION_HEIGHT_FRACTION = 0.33;

    /** The lower threshold for the search within a pause. */
    private static final double SEARCH_BACK_HEIGHT_FRACTION = 0.14;

    /**
     * A peak beside a complex is its P or T wave if it is below this fraction of that complex and of the typical one.
     */
    private static final double P_OR_T_HEIGHT_FRACTION = 0.62;

    /** An interval this many times the median probably contains a missed beat. */
    private static final double SEARCH_BACK_RR_RATIO = 1.6;

    /**
     * Of the whole recording's typical complex. In a long pause the local level would otherwise sink to that of P waves
     * and noise.
     */
    private static final double MIN_TYPICAL_HEIGHT_FRACTION = 0.3;

    /**
     * The typical height is the median over this many blocks each way, 10 s in all, so that one artefact does not
     * change it.
     */
    private static final int NEARBY_BLOCKS = 2;

    /** The typical interval is the median over this many beats each way, so that it follows the heart rate. */
    private static final int NEARBY_BEATS = 4;

    /**
     * A lead counts up to this multiple of its typical complex, so that one electrode's artefact cannot outweigh the
     * others.
     */
    private static final int ENVELOPE_CAP_RATIO = 2;

    /** The cap still rises slightly, so that a capped peak keeps a single maximum. */
    private static final int ABOVE_CAP_COMPRESSION_RATIO = 50;

    /** A low peak in a pause must be this many times as high as the others there, which a blocked P wave is not. */
    private static final int STAND_OUT_RATIO = 2;

    /** Of the typical interval. A peak closer to a beat at either end of a pause is that beat's T or P wave. */
    private static final double SEARCH_BACK_CLEARANCE_FRACTION = 0.5;

    /** Of the typical height. The subtracted noise floor is capped, so that noise does not inflate the heights. */
    private static final double MAX_NOISE_FLOOR_FRACTION = 0.5;

    private record Peak(int at, double height) {}

    private QrsDetector() {}

    /** Returns the centre of each complex, in samples at {@link PreprocessedLead#RATE_HZ}. */
    static int[] find(List<QrsBandLead> leads) {
        double[] envelope = TallTWaves.removeFrom(jointEnvelope(leads), leads);
        var peaks = peaks(envelope);
        var high = peaks.stream()
                .filter(peak -> peak.height >= DETECTION_HEIGHT_FRACTION)
                .toList();
        var beats = IntStream.range(0, high.size())
                .filter(i -> !isPOrTWave(high, i) && !isTWaveAfterGap(high.get(i), envelope))
                .mapToObj(high::get)
                .toList();
        return withSearchBack(beats, peaks, envelope).stream()
                .mapToInt(Peak::at)
                .toArray();
    }

    /**
     * Each lead is normalised to its own complexes, so that the level stays the same where one lead of a page ends and
     * another begins.
     */
    private static double[] jointEnvelope(List<QrsBandLead> leads) {
        var joint = new double[leads.get(0).envelope().length];
        var weights = new double[joint.length];
        for (var lead : leads) {
            double[] envelope = lead.envelope();
            for (int i = 0; i < joint.length; i++) {
                if (!Double.isNaN(envelope[i])) {
                    joint[i] += lead.reliability()
                            * Math.min(
                                    envelope[i] / lead.qrsMv(),
                                    ENVELOPE_CAP_RATIO + envelope[i] / lead.qrsMv() / ABOVE_CAP_COMPRESSION_RATIO);
                    weights[i] += lead.reliability();
                }
            }
        }
        Arrays.setAll(joint, i -> joint[i] / weights[i]);
        return joint;
    }

    private static List<Peak> peaks(double[] envelope) {
        double[] maxima = QrsBandLead.blockMaxima(envelope);
        for (int block = 0; block < maxima.length; block++) {
            int size = QrsBandLead.BLOCK_SAMPLES;
            // A block that is mostly a gap may hold no complex, so a low maximum there is left out.
            if (2 * GappedSamples.presentCount(GappedSamples.window(envelope, block * size, size)) < size) {
                maxima[block] = maxima[block] >= P_OR_T_HEIGHT_FRACTION ? maxima[block] : Double.NaN;
            }
        }
        double[] noiseLevels = QrsBandLead.blockNoiseLevels(envelope);
        var peaks = new ArrayList<Peak>();
        for (int i = 1; i < envelope.length - 1; i++) {
            if (envelope[i] > envelope[i - 1]
                    && envelope[i] >= envelope[i + 1]
                    && GappedSamples.indexOfMax(envelope, i - samples(REFRACTORY_MS), i + samples(REFRACTORY_MS))
                            == i) {
                int block = Math.min(i / QrsBandLead.BLOCK_SAMPLES, maxima.length - 1);
                double typical =
                        ArrayMath.median(GappedSamples.window(maxima, block - NEARBY_BLOCKS, 2 * NEARBY_BLOCKS + 1));
                double level = Double.isNaN(typical) ? 1 : Math.max(MIN_TYPICAL_HEIGHT_FRACTION, typical);
                double floor = Double.isNaN(noiseLevels[block])
                        ? 0
                        : Math.min(noiseLevels[block], level * MAX_NOISE_FLOOR_FRACTION);
                peaks.add(new Peak(i, (envelope[i] - floor) / (level - floor)));
            }
        }
        return peaks;
    }

    private static boolean isPOrTWave(List<Peak> peaks, int index) {
        var peak = peaks.get(index);
        for (int other = Math.max(0, index - 2); other <= Math.min(peaks.size() - 1, index + 1); other++) {
            int delay = peak.at - peaks.get(other).at;
            double fraction = P_OR_T_HEIGHT_FRACTION
                    * ArrayMath.ramp(delay, samples(T_WAVE_WITHIN_MS), samples(PEAKED_T_WAVE_WITHIN_MS));
            if (delay > -samples(P_WAVE_WITHIN_MS) && peak.height < fraction * Math.min(1, peaks.get(other).height)) {
                return true;
            }
        }
        return false;
    }

    /** The signal may begin or resume with the T wave of a complex that it does not contain. */
    private static boolean isTWaveAfterGap(Peak peak, double[] envelope) {
        return peak.height < P_OR_T_HEIGHT_FRACTION
                && hasGap(envelope, peak.at - samples(PEAKED_T_WAVE_WITHIN_MS), peak.at);
    }

    /** Whether the range starts before the recording, or has a gap that could hide a complex. */
    private static boolean hasGap(double[] envelope, int from, int to) {
        return from < 0
                || SampleSpan.where(to - from, i -> Double.isNaN(envelope[from + i])).stream()
                        .anyMatch(gap -> gap.length() > samples(DetectedBeats.MAX_GAP_MS));
    }

    private static List<Peak> withSearchBack(List<Peak> beats, List<Peak> peaks, double[] envelope) {
        double[] intervals = IntStream.range(1, beats.size())
                .mapToDouble(i -> beats.get(i).at - beats.get(i - 1).at)
                .toArray();
        var all = new ArrayList<>(beats);
        int next = 0;
        for (int i = 0; i < intervals.length; i++) {
            while (peaks.get(next).at <= beats.get(i).at) {
                next++;
            }
            int first = next;
            while (peaks.get(next).at < beats.get(i + 1).at) {
                next++;
            }
            double typical = ArrayMath.median(GappedSamples.window(intervals, i - NEARBY_BEATS, 2 * NEARBY_BEATS + 1));
            if (!hasGap(envelope, beats.get(i).at, beats.get(i + 1).at)) {
                searchPause(beats.get(i), beats.get(i + 1), peaks.subList(first, next), typical, all);
            }
        }
        all.sort(Comparator.comparingInt(Peak::at));
        return all;
    }

    private static void searchPause(Peak before, Peak after, List<Peak> between, double typical, List<Peak> found) {
        if (after.at - before.at < SEARCH_BACK_RR_RATIO * typical) {
            return;
        }
        double clearance = typical * SEARCH_BACK_CLEARANCE_FRACTION;
        between.stream()
                .filter(peak -> peak.at - before.at > clearance && after.at - peak.at > clearance)
                .filter(peak -> peak.height >= SEARCH_BACK_HEIGHT_FRACTION)
                .max(Comparator.comparingDouble(Peak::height))
                .filter(peak -> standsOut(peak, between))
                .ifPresent(found::add);
    }

    private static boolean standsOut(Peak candidate, List<Peak> between) {
        return candidate.height >= DETECTION_HEIGHT_FRACTION
                || between.stream()
                        .allMatch(
                                other -> other.equals(candidate) || STAND_OUT_RATIO * other.height < candidate.height);
    }
}
