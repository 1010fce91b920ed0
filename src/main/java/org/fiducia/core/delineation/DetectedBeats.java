package org.fiducia.core.delineation;

import static org.fiducia.core.delineation.PreprocessedLead.samples;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.numeric.ArrayMath;

/**
 * A recording's beats, numbered from 0, and their clusters by shape. Positions are samples of a {@link
 * PreprocessedLead}.
 */
final class DetectedBeats {
    /** Enough beats to average out the noise, and few enough that the QT hardly changes among them. */
    private static final int MAX_RUN_BEATS = 24;

    /** Complexes are compared within this time of their peaks, which covers a wide QRS. */
    private static final double QRS_RADIUS_MS = 100;

    /** Complexes of the same origin stay above this correlation despite breathing. */
    private static final double MIN_CLUSTER_CORRELATION = 0.85;

    /** A longer interval is a gap or a pause, and says nothing about the heart rate. */
    private static final double MAX_RR_MS = 4000;

    /** 60 beats a minute is assumed if there is no interval to measure. */
    private static final int DEFAULT_RR_MS = 1000;

    /** A longer gap in all leads could hide the steep part of a complex. */
    static final double MAX_GAP_MS = 48;

    private final List<QrsBandLead> leads;
    private final List<UnusableStretch> unusableStretches;
    private final double[] peaks;
    private final List<double[]> withoutWander;

    DetectedBeats(Recording recording) {
        var screened = new ScreenedLeads(recording);
        leads = screened.leads();
        unusableStretches = screened.unusableStretches();
        peaks = RPeaks.find(leads);
        withoutWander = leads.stream()
                .map(lead -> BaselineWander.remove(lead.preprocessed().millivolts(), peaks))
                .toList();
    }

    int count() {
        return peaks.length;
    }

    List<UnusableStretch> unusableStretches() {
        return unusableStretches;
    }

    int leadCount() {
        return leads.size();
    }

    double peak(int beat) {
        return peaks[beat];
    }

    QrsBandLead lead(int lead) {
        return leads.get(lead);
    }

    /** Returns a lead with its baseline wander removed. */
    double[] withoutWander(int lead) {
        return withoutWander.get(lead);
    }

    /** Returns how far the baseline moves between two offsets from a beat's peak. */
    double wanderMv(int lead, int beat, double from, double to) {
        return Math.abs(baselineMv(lead, peaks[beat] + to) - baselineMv(lead, peaks[beat] + from));
    }

    private double baselineMv(int lead, double position) {
        return GappedSamples.interpolate(leads.get(lead).preprocessed().millivolts(), position)
                - GappedSamples.interpolate(withoutWander(lead), position);
    }

    /** Returns the interval from the previous beat; {@code NaN} at either end of the recording. */
    double intervalBefore(int beat) {
        return beat <= 0 || beat >= peaks.length ? Double.NaN : peaks[beat] - peaks[beat - 1];
    }

    /** Like {@link #intervalBefore}, but also {@code NaN} if a gap in all leads may hide a beat. */
    double unbrokenIntervalBefore(int beat) {
        double interval = intervalBefore(beat);
        if (Double.isNaN(interval)) {
            return interval;
        }
        int missing = 0;
        for (int i = (int) peaks[beat - 1]; i < peaks[beat]; i++) {
            missing = isRecorded(i) ? 0 : missing + 1;
            if (missing > samples(MAX_GAP_MS)) {
                return Double.NaN;
            }
        }
        return interval;
    }

    private boolean isRecorded(int sample) {
        for (var lead : leads) {
            if (lead.reliability() > 0 && !Double.isNaN(lead.band()[sample])) {
                return true;
            }
        }
        return false;
    }

    /** Returns the median interval around a beat. */
    double medianInterval(int beat) {
        double median = ArrayMath.median(IntStream.rangeClosed(beat - MAX_RUN_BEATS / 2, beat + MAX_RUN_BEATS / 2)
                .mapToDouble(this::intervalBefore)
                .filter(interval -> interval < samples(MAX_RR_MS))
                .toArray());
        return Double.isNaN(median) ? samples(DEFAULT_RR_MS) : median;
    }

    /** Splits the beats into runs of about equal length. */
    List<List<Integer>> runs() {
        int runs = (peaks.length + MAX_RUN_BEATS - 1) / MAX_RUN_BEATS;
        return IntStream.range(0, runs)
                .mapToObj(run -> IntStream.range(
                                (int) ((long) run * peaks.length / runs), (int) ((run + 1L) * peaks.length / runs))
                        .boxed()
                        .toList())
                .toList();
    }

    /** Clusters a run's beats by the shape of their complexes, the largest cluster first. */
    List<List<Integer>> clusters(List<Integer> run) {
        int first = run.get(0);
        var complexes = run.stream().map(this::complex).toList();
        var similar = new boolean[run.size()][run.size()];
        for (int one = 0; one < run.size(); one++) {
            for (int other = 0; other <= one; other++) {
                similar[one][other] = one == other
                        || correlation(complexes.get(one), complexes.get(other)) >= MIN_CLUSTER_CORRELATION;
                similar[other][one] = similar[one][other];
            }
        }
        var clusters = new ArrayList<List<Integer>>();
        var remaining = new ArrayList<>(run);
        while (!remaining.isEmpty()) {
            var cluster = remaining.stream()
                    .map(beat -> remaining.stream()
                            .filter(other -> similar[beat - first][other - first])
                            .toList())
                    .max(Comparator.comparingInt(List::size))
                    .orElseThrow();
            clusters.add(cluster);
            remaining.removeAll(cluster);
        }
        return clusters;
    }

    /** Concatenates a beat's complexes from all leads, each minus its mean and scaled by its lead's reliability. */
    private double[] complex(int beat) {
        int width = 2 * samples(QRS_RADIUS_MS) + 1;
        var joined = new double[leads.size() * width];
        for (int index = 0; index < leads.size(); index++) {
            var lead = leads.get(index);
            double[] complex = GappedSamples.window(lead.smoothed(), peaks[beat] - samples(QRS_RADIUS_MS), width);
            double mean = GappedSamples.mean(complex, 0, width - 1);
            double scale = Math.sqrt(lead.reliability()) / lead.qrsMv();
            for (int i = 0; i < width; i++) {
                joined[index * width + i] = (complex[i] - mean) * scale;
            }
        }
        return joined;
    }

    private static double correlation(double[] one, double[] other) {
        double product = 0;
        double power = 0;
        for (int i = 0; i < one.length; i++) {
            if (!Double.isNaN(one[i] + other[i])) {
                product += one[i] * other[i];
                power += (one[i] * one[i] + other[i] * other[i]) / 2;
            }
        }
        return product / power;
    }
}
