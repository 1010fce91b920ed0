package org.fiducia.core.delineation;

import static org.fiducia.core.delineation.Trace.samples;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.fiducia.core.ecg.Recording;

/** A recording's beats, numbered from 0, and which of them are alike. Positions are samples of a {@link Trace}. */
final class Heartbeats {
    /** Enough beats to average the noise away, and few enough that the QT hardly changes among them. */
    private static final int LONGEST_RUN = 24;

    private static final int QRS_REACH = samples(100);

    /** Breathing keeps complexes of one origin above this correlation. */
    private static final double SAME_SHAPE = 0.85;

    /** Further apart than this, two beats have a gap or a pause between them that says nothing of the rate. */
    private static final int LONGEST_INTERVAL = samples(4000);

    private final List<QrsBand> leads;
    private final double[] peaks;
    private final List<double[]> levelled;

    Heartbeats(Recording recording) {
        leads = QrsBand.allOf(recording);
        peaks = RPeaks.find(leads);
        levelled = leads.stream()
                .map(lead -> Baseline.remove(lead.trace().millivolts(), peaks))
                .toList();
    }

    int count() {
        return peaks.length;
    }

    int leadCount() {
        return leads.size();
    }

    double peak(int beat) {
        return peaks[beat];
    }

    QrsBand lead(int lead) {
        return leads.get(lead);
    }

    /** A lead without its wander. */
    double[] levelled(int lead) {
        return levelled.get(lead);
    }

    /** How far the baseline moves between two distances from a beat's peak. */
    double wanderMv(int lead, int beat, double from, double to) {
        return Math.abs(baselineMv(lead, peaks[beat] + to) - baselineMv(lead, peaks[beat] + from));
    }

    private double baselineMv(int lead, double position) {
        return Series.at(leads.get(lead).trace().millivolts(), position) - Series.at(levelled(lead), position);
    }

    /** The distance from the beat before; {@code NaN} at either end of the recording. */
    double intervalBefore(int beat) {
        return beat <= 0 || beat >= peaks.length ? Double.NaN : peaks[beat] - peaks[beat - 1];
    }

    /** The same, but also {@code NaN} where a gap in all leads may hide a beat. */
    double unbrokenIntervalBefore(int beat) {
        double interval = intervalBefore(beat);
        if (Double.isNaN(interval)) {
            return interval;
        }
        int missing = 0;
        for (int i = (int) peaks[beat - 1]; i < peaks[beat]; i++) {
            missing = isSeen(i) ? 0 : missing + 1;
            if (missing > QRS_REACH / 2) {
                return Double.NaN;
            }
        }
        return interval;
    }

    private boolean isSeen(int sample) {
        for (var lead : leads) {
            if (lead.trust() > 0 && !Double.isNaN(lead.band()[sample])) {
                return true;
            }
        }
        return false;
    }

    /** The median interval around a beat. */
    double usualInterval(int beat) {
        double usual = Series.median(IntStream.rangeClosed(beat - LONGEST_RUN / 2, beat + LONGEST_RUN / 2)
                .mapToDouble(this::intervalBefore)
                .filter(interval -> interval < LONGEST_INTERVAL)
                .toArray());
        return Double.isNaN(usual) ? samples(1000) : usual;
    }

    /** Runs of consecutive beats, of about equal length. */
    List<List<Integer>> runs() {
        int runs = (peaks.length + LONGEST_RUN - 1) / LONGEST_RUN;
        return IntStream.range(0, runs)
                .mapToObj(run -> IntStream.range(
                                (int) ((long) run * peaks.length / runs), (int) ((run + 1L) * peaks.length / runs))
                        .boxed()
                        .toList())
                .toList();
    }

    /** A run's beats, grouped by the shape of their complexes, the commonest first. */
    List<List<Integer>> families(List<Integer> run) {
        int first = run.get(0);
        var complexes = run.stream().map(this::complex).toList();
        var alike = new boolean[run.size()][run.size()];
        for (int one = 0; one < run.size(); one++) {
            for (int other = 0; other <= one; other++) {
                alike[one][other] = one == other || correlation(complexes.get(one), complexes.get(other)) >= SAME_SHAPE;
                alike[other][one] = alike[one][other];
            }
        }
        var families = new ArrayList<List<Integer>>();
        var left = new ArrayList<>(run);
        while (!left.isEmpty()) {
            var family = left.stream()
                    .map(beat -> left.stream()
                            .filter(other -> alike[beat - first][other - first])
                            .toList())
                    .max(Comparator.comparingInt(List::size))
                    .orElseThrow();
            families.add(family);
            left.removeAll(family);
        }
        return families;
    }

    /** The leads' complexes end to end, each about its own mean and scaled by the trust in it. */
    private double[] complex(int beat) {
        int width = 2 * QRS_REACH + 1;
        var joined = new double[leads.size() * width];
        for (int index = 0; index < leads.size(); index++) {
            var lead = leads.get(index);
            double[] complex = Series.window(lead.smooth(), peaks[beat] - QRS_REACH, width);
            double mean = Series.mean(complex, 0, width - 1);
            double scale = Math.sqrt(lead.trust()) / lead.qrsMv();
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
