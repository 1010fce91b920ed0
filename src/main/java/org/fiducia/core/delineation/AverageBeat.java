package org.fiducia.core.delineation;

import static org.fiducia.core.delineation.PreprocessedLead.samples;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fiducia.core.numeric.ArrayMath;

/**
 * The average of a cluster of similar beats in every lead. Positions count samples from the start of its window, in
 * which the R peak lies at {@link #R_PEAK_INDEX}.
 *
 * @param rrSamples the median RR interval in samples, which determines the expected QT
 * @param lastPosition the last position before the next complex
 */
record AverageBeat(List<LeadAverage> leads, double rrSamples, int lastPosition) {

    /** The window starts this long before the R peak, which includes the P wave even with a long PR. */
    private static final int BEFORE_R_PEAK_MS = 520;

    static final int R_PEAK_INDEX = samples(BEFORE_R_PEAK_MS);

    /** It ends this long after the R peak, which includes the T wave even with a long QT. */
    private static final int AFTER_R_PEAK_MS = 900;

    static final int WINDOW_SAMPLES = R_PEAK_INDEX + samples(AFTER_R_PEAK_MS);

    /** A complex can begin this long before its R peak. */
    private static final int QRS_LEAD_IN_MS = 72;

    static final int QRS_LEAD_IN_SAMPLES = samples(QRS_LEAD_IN_MS);

    /** A lead that has less than this after the R peak does not show where its waves end. */
    private static final double MIN_RECORDED_AFTER_PEAK_MS = 160;

    /** A lead whose whole average stays within this range has lost its electrode. */
    private static final double FLAT_MV = 0.02;

    /** The average ends at this quantile of the following intervals, so that a few early beats do not shorten it. */
    private static final double NEXT_BEAT_QUANTILE = 0.6;

    /** A beat is averaged only if this much of the RR interval after it is recorded, which includes the T wave. */
    private static final double MIN_RECORDED_RR_FRACTION = 0.6;

    /** The isoelectric level is the mean over this time before the Q-onset, short enough to exclude the P wave. */
    private static final int ISOELECTRIC_WINDOW_MS = 12;

    /**
     * The average in one lead. Beyond the recorded samples it repeats its first or last value.
     *
     * @param inverted true for aVR, in which a normal heart's waves are inverted
     */
    @SuppressWarnings("ArrayRecordComponent") // Working storage that is never compared or handed out.
    record LeadAverage(int recordingLead, boolean inverted, double[] millivolts) {
        double[] upright() {
            return inverted ? Arrays.stream(millivolts).map(value -> -value).toArray() : millivolts;
        }

        /** Returns the isoelectric level just before a Q-onset. */
        double levelBefore(double position) {
            int count = samples(ISOELECTRIC_WINDOW_MS);
            return GappedSamples.mean(GappedSamples.window(millivolts, position - count, count), 0, count - 1);
        }
    }

    static AverageBeat of(DetectedBeats beats, List<Integer> cluster) {
        double medianRr = beats.medianInterval(cluster.get(cluster.size() / 2));
        double[] following = cluster.stream()
                .mapToDouble(beat -> beats.intervalBefore(beat + 1))
                .toArray();
        double nextRr = GappedSamples.presentCount(following) == 0
                ? medianRr
                : ArrayMath.quantile(following, NEXT_BEAT_QUANTILE);
        int last = Math.min(WINDOW_SAMPLES - 1, R_PEAK_INDEX + (int) nextRr - QRS_LEAD_IN_SAMPLES);
        var leads = new ArrayList<LeadAverage>();
        for (int lead = 0; lead < beats.leadCount(); lead++) {
            var windows = beatWindows(beats, cluster, lead);
            double[] average = interquartileMean(windows, last);
            int recordedTo = extendEnds(average);
            if (recordedTo >= R_PEAK_INDEX + Math.min(samples(MIN_RECORDED_AFTER_PEAK_MS), last - R_PEAK_INDEX)
                    && !isFlat(average)) {
                boolean inverted = beats.lead(lead).preprocessed().name().equals("aVR");
                leads.add(new LeadAverage(lead, inverted, average));
            }
        }
        return new AverageBeat(leads, medianRr, last);
    }

    /** The same beat as if only one lead had been recorded. */
    AverageBeat only(int lead) {
        return new AverageBeat(List.of(leads.get(lead)), rrSamples, lastPosition);
    }

    /** Returns one beat's window in a lead, up to the next complex. */
    static double[] beatWindow(DetectedBeats beats, int beat, int lead) {
        double[] window =
                GappedSamples.window(beats.withoutWander(lead), beats.peak(beat) - R_PEAK_INDEX, WINDOW_SAMPLES);
        Arrays.fill(window, lastPosition(beats, beat) + 1, WINDOW_SAMPLES, Double.NaN);
        return window;
    }

    /** The last position of one beat's window before the next complex. */
    static int lastPosition(DetectedBeats beats, int beat) {
        double last = R_PEAK_INDEX + beats.intervalBefore(beat + 1) - QRS_LEAD_IN_SAMPLES;
        return last < WINDOW_SAMPLES ? (int) last : WINDOW_SAMPLES - 1;
    }

    private static List<double[]> beatWindows(DetectedBeats beats, List<Integer> cluster, int lead) {
        var windows = cluster.stream()
                .map(beat -> beatWindow(beats, beat, lead))
                .filter(window -> !Double.isNaN(window[R_PEAK_INDEX] + window[R_PEAK_INDEX - QRS_LEAD_IN_SAMPLES]))
                .toList();
        // A truncated beat would leave a step in the average, which could be taken for a wave.
        int longest =
                windows.stream().mapToInt(AverageBeat::samplesAfterPeak).max().orElse(0);
        int wanted = Math.min(longest, (int)
                (MIN_RECORDED_RR_FRACTION * Math.min(samples(AFTER_R_PEAK_MS), beats.medianInterval(cluster.get(0)))));
        return windows.stream()
                .filter(window -> samplesAfterPeak(window) >= wanted)
                .toList();
    }

    private static int samplesAfterPeak(double[] window) {
        int end = R_PEAK_INDEX;
        while (end < WINDOW_SAMPLES && !Double.isNaN(window[end])) {
            end++;
        }
        return end - R_PEAK_INDEX;
    }

    /** The interquartile mean reduces noise almost like the mean, and resists an outlying beat like the median. */
    private static double[] interquartileMean(List<double[]> windows, int last) {
        var average = new double[WINDOW_SAMPLES];
        Arrays.fill(average, Double.NaN);
        var sorted = new double[windows.size()];
        for (int i = 0; i <= last; i++) {
            int count = 0;
            for (double[] window : windows) {
                if (!Double.isNaN(window[i])) {
                    sorted[count++] = window[i];
                }
            }
            Arrays.sort(sorted, 0, count);
            average[i] = GappedSamples.mean(sorted, count / 4, count - 1 - count / 4);
        }
        return average;
    }

    private static boolean isFlat(double[] average) {
        var range = Arrays.stream(average).summaryStatistics();
        return range.getMax() - range.getMin() < FLAT_MV;
    }

    private static int extendEnds(double[] average) {
        int recordedTo = R_PEAK_INDEX + samplesAfterPeak(average) - 1;
        Arrays.fill(average, recordedTo, WINDOW_SAMPLES, average[recordedTo]);
        for (int i = R_PEAK_INDEX - 1; i >= 0; i--) {
            average[i] = Double.isNaN(average[i]) ? average[i + 1] : average[i];
        }
        return recordedTo;
    }
}
