package org.fiducia.core.delineation;

import static org.fiducia.core.delineation.Trace.samples;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The average of a family of like beats in every lead. Positions count samples from the start of its window, in which
 * the R peak lies at {@link #PEAK}.
 *
 * @param interval the usual distance between beats, which sets the QT to expect
 * @param last the last position before the next complex
 */
record AverageBeat(List<View> views, double interval, int last) {
    static final int PEAK = samples(520);
    static final int WIDTH = PEAK + samples(900);

    /** A complex may begin this long before its R peak. */
    static final int QRS_LEAD_IN = samples(72);

    /** A lead that shows less than this of the cycle cannot tell where its waves end. */
    private static final int LEAST_SHOWN = samples(160);

    /** A lead whose whole cycle stays within this has lost its electrode. */
    private static final double FLAT_MV = 0.02;

    /**
     * The average in one lead; past the samples that there are, it holds its first or last value.
     *
     * @param isUpsideDown true for aVR, which sees a normal heart's waves inverted
     * @param noiseMv the RMS of the noise that averaging has left
     */
    @SuppressWarnings("ArrayRecordComponent") // Working storage that is never compared or handed out.
    record View(int lead, boolean isUpsideDown, double[] millivolts, double noiseMv) {
        /** The isoelectric level, given the Q-onset. */
        double levelBefore(double position) {
            return Series.mean(Series.window(millivolts, position - 3, 3), 0, 2);
        }
    }

    static AverageBeat of(Heartbeats beats, List<Integer> family) {
        double usual = beats.usualInterval(family.get(family.size() / 2));
        double[] following = family.stream()
                .mapToDouble(beat -> beats.intervalBefore(beat + 1))
                .toArray();
        double room = Series.presentCount(following) == 0 ? usual : Series.quantile(following, 0.6);
        int last = Math.min(WIDTH - 1, PEAK + (int) room - QRS_LEAD_IN);
        var views = new ArrayList<View>();
        for (int lead = 0; lead < beats.leadCount(); lead++) {
            var cycles = cycles(beats, family, lead);
            double[] average = midMean(cycles, last);
            int shownTo = holdEnds(average);
            if (shownTo >= PEAK + Math.min(LEAST_SHOWN, last - PEAK) && !isFlat(average)) {
                boolean upsideDown = beats.lead(lead).trace().name().equals("aVR");
                views.add(new View(lead, upsideDown, average, scatter(cycles, average) / Math.sqrt(cycles.size())));
            }
        }
        return new AverageBeat(views, usual, last);
    }

    /** One beat's window in a lead, up to the next complex. */
    static double[] cycle(Heartbeats beats, int beat, int lead) {
        double[] cycle = Series.window(beats.levelled(lead), beats.peak(beat) - PEAK, WIDTH);
        double end = PEAK + beats.intervalBefore(beat + 1) - QRS_LEAD_IN + 1;
        if (end < WIDTH) {
            Arrays.fill(cycle, (int) end, WIDTH, Double.NaN);
        }
        return cycle;
    }

    private static List<double[]> cycles(Heartbeats beats, List<Integer> family, int lead) {
        var cycles = family.stream()
                .map(beat -> cycle(beats, beat, lead))
                .filter(cycle -> !Double.isNaN(cycle[PEAK] + cycle[PEAK - QRS_LEAD_IN]))
                .toList();
        // Where a cut-off beat leaves the average there is a step, which could pass for a wave.
        int longest =
                cycles.stream().mapToInt(AverageBeat::shownAfterPeak).max().orElse(0);
        int wanted = Math.min(longest, (int) (0.6 * Math.min(samples(900), beats.usualInterval(family.get(0)))));
        return cycles.stream().filter(cycle -> shownAfterPeak(cycle) >= wanted).toList();
    }

    private static int shownAfterPeak(double[] cycle) {
        int end = PEAK;
        while (end < WIDTH && !Double.isNaN(cycle[end])) {
            end++;
        }
        return end - PEAK;
    }

    /** The mean of the middle half: nearly as quiet as the mean, and as deaf to an odd beat as the median. */
    private static double[] midMean(List<double[]> cycles, int last) {
        var average = new double[WIDTH];
        Arrays.fill(average, Double.NaN);
        var sorted = new double[cycles.size()];
        for (int i = 0; i <= last; i++) {
            int count = 0;
            for (double[] cycle : cycles) {
                if (!Double.isNaN(cycle[i])) {
                    sorted[count++] = cycle[i];
                }
            }
            Arrays.sort(sorted, 0, count);
            average[i] = Series.mean(sorted, count / 4, count - 1 - count / 4);
        }
        return average;
    }

    private static boolean isFlat(double[] average) {
        var range = Arrays.stream(average).summaryStatistics();
        return range.getMax() - range.getMin() < FLAT_MV;
    }

    private static int holdEnds(double[] average) {
        int shownTo = PEAK + shownAfterPeak(average) - 1;
        Arrays.fill(average, shownTo, WIDTH, average[shownTo]);
        for (int i = PEAK - 1; i >= 0; i--) {
            average[i] = Double.isNaN(average[i]) ? average[i + 1] : average[i];
        }
        return shownTo;
    }

    /** From changes over 20 ms in the ST segment and T wave, so that wander does not count. */
    private static double scatter(List<double[]> cycles, double[] average) {
        int lag = samples(20);
        double[] perBeat = cycles.stream()
                .mapToDouble(cycle -> Math.sqrt(IntStream.range(PEAK + samples(80), PEAK + samples(480))
                        .mapToDouble(i -> cycles.size() == 1
                                ? (cycle[i - 1] - 2 * cycle[i] + cycle[i + 1])
                                : (cycle[i + lag] - average[i + lag] - cycle[i] + average[i]))
                        .filter(Double::isFinite)
                        .map(change -> change * change / 2)
                        .average()
                        .orElse(0)))
                .toArray();
        return Series.median(perBeat) * Math.sqrt(cycles.size() / Math.max(1.0, cycles.size() - 1));
    }
}
