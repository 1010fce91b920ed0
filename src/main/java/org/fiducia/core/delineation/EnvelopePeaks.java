package org.fiducia.core.delineation;

import static org.fiducia.core.delineation.PreprocessedLead.samples;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The peaks of one lead's envelope, and which of them are clearly complexes. A complex is clear if it stands far above
 * the signal on both sides, or if the same wave comes before and after it. The second holds at fast rates, where the
 * signal never rests. Noise does neither.
 */
final class EnvelopePeaks {
    /** A peak is the highest point within this time, which is under the RR interval at 300 a minute. */
    private static final double PEAK_RADIUS_MS = 160;

    /** Peaks of noise are about 2.5 times the floor beside them, and hardly ever this many. */
    private static final double STAND_OUT_RATIO = 6;

    /** A steady oscillation, such as a tremor, repeats too, but its envelope does not rise this far above its floor. */
    private static final double MIN_REPEATING_RATIO = 1.4;

    /** Waves are compared within this time of their peaks. Over a shorter time two peaks of noise can look alike. */
    private static final double WAVE_RADIUS_MS = 160;

    /** The envelope's peak moves by up to this much within complexes of one shape. */
    private static final double MAX_SHIFT_MS = 16;

    /** Two peaks of noise seldom correlate this well, and three in a row hardly ever. */
    private static final double MIN_REPEAT_CORRELATION = 0.85;

    /** A complex is compared with this many peaks each way, since its P and T waves are peaks too. */
    private static final int COMPARED_PEAKS = 3;

    private final double[] band;
    private final double[] envelope;
    private final RunningFloor floor;
    private final int[] peaks;
    private final int[] repeating;
    private final int[] clear;

    EnvelopePeaks(double[] band, double[] envelope) {
        this.band = band;
        this.envelope = envelope;
        floor = new RunningFloor(envelope);
        peaks = localMaxima(envelope, samples(PEAK_RADIUS_MS));
        repeating = IntStream.range(0, peaks.length)
                .filter(peak -> envelope[peaks[peak]] > QrsBandLead.MIN_QRS_ENVELOPE_MV && repeats(peak))
                .map(peak -> peaks[peak])
                .toArray();
        clear = Arrays.stream(peaks)
                .filter(at -> envelope[at] > QrsBandLead.MIN_QRS_ENVELOPE_MV)
                .filter(at -> contrast(at) >= STAND_OUT_RATIO || Arrays.binarySearch(repeating, at) >= 0)
                .toArray();
    }

    /** Returns the positions that are higher than all others within a radius. */
    static int[] localMaxima(double[] values, int radius) {
        var maxima = IntStream.builder();
        for (int i = 1; i < values.length - 1; i++) {
            if (values[i] > values[i - 1]
                    && values[i] >= values[i + 1]
                    && GappedSamples.indexOfMax(values, i - radius, i + radius) == i) {
                maxima.add(i);
            }
        }
        return maxima.build().toArray();
    }

    RunningFloor floor() {
        return floor;
    }

    int countIn(SampleSpan span) {
        return firstFrom(peaks, span.to()) - firstFrom(peaks, span.from());
    }

    int repeatingCountIn(SampleSpan span) {
        return firstFrom(repeating, span.to()) - firstFrom(repeating, span.from());
    }

    /** Whether the span holds a peak of that height whose wave comes neither before nor after it. */
    boolean hasLonePeak(SampleSpan span, double minMv) {
        return IntStream.range(firstFrom(peaks, span.from()), firstFrom(peaks, span.to()))
                .anyMatch(peak -> envelope[peaks[peak]] >= minMv && !hasTwin(peak, -1) && !hasTwin(peak, 1));
    }

    /** Returns the clear peaks that have no higher one within half a block, which leaves out P and T waves. */
    int[] clearComplexes() {
        int radius = QrsBandLead.BLOCK_SAMPLES / 2;
        return Arrays.stream(clear)
                .filter(at -> IntStream.range(firstFrom(clear, at - radius), firstFrom(clear, at + radius))
                        .allMatch(other -> envelope[clear[other]] <= envelope[at]))
                .toArray();
    }

    /** Returns the index of the first of the sorted positions that is not before a position. */
    static int firstFrom(int[] positions, int position) {
        int found = Arrays.binarySearch(positions, position);
        return found < 0 ? -found - 1 : found;
    }

    /** The noisier side counts, so that the last peak of a burst does not stand out. It is {@code NaN} beside a gap. */
    private double contrast(int at) {
        int offset = samples(RunningFloor.WINDOW_MS / 2 + RunningFloor.STEP_MS);
        return envelope[at] / Math.max(floor.at(at - offset), floor.at(at + offset));
    }

    private boolean repeats(int peak) {
        return contrast(peaks[peak]) >= MIN_REPEATING_RATIO && hasTwin(peak, -1) && hasTwin(peak, 1);
    }

    private boolean hasTwin(int peak, int direction) {
        for (int distance = 1; distance <= COMPARED_PEAKS; distance++) {
            int other = peak + direction * distance;
            for (int shift = -samples(MAX_SHIFT_MS);
                    other >= 0 && other < peaks.length && shift <= samples(MAX_SHIFT_MS);
                    shift++) {
                if (correlation(peaks[peak], peaks[other] + shift) >= MIN_REPEAT_CORRELATION) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Waves of one shape but different heights correlate less. */
    private double correlation(int one, int other) {
        int radius = samples(WAVE_RADIUS_MS);
        int last = Math.min(radius, band.length - 1 - Math.max(one, other));
        double product = 0;
        double power = 0;
        for (int i = -Math.min(radius, Math.min(one, other)); i <= last; i++) {
            product += band[one + i] * band[other + i];
            power += band[one + i] * band[one + i] + band[other + i] * band[other + i];
        }
        return 2 * product / power;
    }
}
