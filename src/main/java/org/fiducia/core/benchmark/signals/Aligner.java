package org.fiducia.core.benchmark.signals;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.Recording;

/**
 * Finds the offset and time scale at which a signal best matches its original. Heartbeats are much alike, so a
 * stretched signal can match a passage with a slower rate better than its true position. The stated position is
 * therefore tried at every time scale before any other.
 */
final class Aligner {
    /** The reach of the second search. Two minutes covers the longest resting ECGs, and bounds the work on a Holter. */
    private static final double WIDE_SEARCH_MS = 120_000;

    /** The reach of the first search, 10 mm at 25 mm/s. A digitizer may take the calibration pulse for the trace's start. */
    private static final double NARROW_SEARCH_MS = 400;

    /** The largest error of the time scale that is searched, as a share. It is more than a photocopier causes. */
    private static final double MAX_TIME_SCALE_ERROR = 0.06;

    /** Refining may leave the searched range of time scales, but stops here, before it fits another heart rate. */
    private static final double MAX_REFINED_TIME_SCALE_ERROR = 2 * MAX_TIME_SCALE_ERROR;

    /** About half the width of a smoothed QRS slope, so that the search cannot step over a peak of the correlation. */
    private static final double STEP_MS = 10;

    /** One lead is compared without refining, so it takes smaller steps: one sample at 500 Hz. */
    private static final double LEAD_STEP_MS = 2;

    /** Refining stops below this step, which is a small fraction of a sample. */
    private static final double FINEST_STEP_MS = 0.15;

    /** The duration of a standard page. The search uses only this much of a longer signal. */
    private static final double PAGE_MS = 10_000;

    /** The fit is then extended by this factor at a time, so that its error at the new end stays within refining's reach. */
    private static final int SPAN_GROWTH = 4;

    /** Other heartbeats of a natural rhythm do not correlate this well, so no further search is needed. */
    private static final double CERTAIN_CORRELATION = 0.985;

    /** A place from the wide search must correlate better than the stated place by this much, since beats are alike. */
    private static final double MIN_WIDE_SEARCH_GAIN = 0.01;

    /** A smaller gain in correlation is noise. Ignoring it keeps an exact copy at an offset of exactly 0. */
    private static final double MIN_REFINEMENT_GAIN = 1e-5;

    /** How many of the best coarse candidates are refined. The true one is not always the best before refining. */
    private static final int PEAKS_TRIED = 6;

    /** Candidates closer than this belong to the same heartbeat, whose RR is longer at any rate under 300 a minute. */
    private static final double MIN_PEAK_DISTANCE_MS = 200;

    /** Every second sample of the slopes is compared, one in 10 ms. They are smoothed over more than that. */
    private static final int SAMPLE_STRIDE = 2;

    private record LeadPair(LeadCurve signal, LeadCurve original) {}

    private final List<LeadPair> pairs = new ArrayList<>();
    private final double startMs;
    private final double endMs;

    private Aligner(Recording signal, SignalExcerpt original) {
        var own = new SignalExcerpt(0, signal);
        for (var lead : signal.leads()) {
            original.curve(lead.name())
                    .filter(curve -> !curve.isFlat() && !LeadCurve.of(own, lead).isFlat())
                    .map(curve -> new LeadPair(LeadCurve.of(own, lead).slopes(), curve.slopes()))
                    .filter(pair -> pair.signal.size() > 0)
                    .ifPresent(pairs::add);
        }
        startMs =
                pairs.stream().mapToDouble(pair -> pair.signal.timeMs(0)).min().orElse(0);
        endMs = pairs.stream().mapToDouble(pair -> pair.signal.endMs()).max().orElse(0);
    }

    /** Returns the best alignment, even if its correlation is low. */
    static Alignment align(Recording signal, OriginalSignal original, double statedMs) {
        double lengthMs = signal.durationMs() * (1 + MAX_TIME_SCALE_ERROR);
        var near = new Aligner(
                signal, original.read(statedMs - 2 * NARROW_SEARCH_MS, statedMs + lengthMs + 2 * NARROW_SEARCH_MS));
        if (near.pairs.isEmpty()) {
            return Alignment.stated(statedMs);
        }
        var stated = near.search(statedMs - NARROW_SEARCH_MS, statedMs + NARROW_SEARCH_MS, 0);
        if (stated.correlation() < CERTAIN_CORRELATION) {
            var stretched = near.search(statedMs - NARROW_SEARCH_MS, statedMs + NARROW_SEARCH_MS, MAX_TIME_SCALE_ERROR);
            stated = stretched.correlation() > stated.correlation() ? stretched : stated;
        }
        if (stated.correlation() >= CERTAIN_CORRELATION) {
            return stated;
        }
        var far = new Aligner(signal, original.read(statedMs - WIDE_SEARCH_MS, statedMs + lengthMs + WIDE_SEARCH_MS))
                .search(
                        Math.max(statedMs - WIDE_SEARCH_MS, -Math.rint(lengthMs / STEP_MS / 2) * STEP_MS),
                        Math.min(statedMs + WIDE_SEARCH_MS, original.durationMs()),
                        0);
        return far.correlation() > stated.correlation() + MIN_WIDE_SEARCH_GAIN ? far : stated;
    }

    /** The highest correlation of one lead within {@code reachMs} of that alignment. */
    static double correlation(Recording signal, Lead lead, SignalExcerpt original, Alignment at, double reachMs) {
        var one = new Aligner(new Recording(signal.rateHz(), List.of(lead)), original);
        return steps(-reachMs, reachMs, LEAD_STEP_MS)
                .map(by -> one.fit(at.offsetMs() + by, at.timeScale(), PAGE_MS).correlation())
                .max()
                .orElse(0);
    }

    private Alignment search(double fromMs, double toMs, double stretch) {
        double timeScaleStep = 2 * STEP_MS / PAGE_MS;
        var candidates = new ArrayList<Alignment>();
        steps(-stretch, stretch, timeScaleStep)
                .forEach(by ->
                        steps(fromMs, toMs, STEP_MS).forEach(offset -> candidates.add(fit(offset, 1 + by, PAGE_MS))));
        candidates.sort(Comparator.comparingDouble(Alignment::correlation).reversed());
        var peaks = new ArrayList<Alignment>();
        for (var candidate : candidates) {
            if (peaks.size() < PEAKS_TRIED
                    && peaks.stream()
                            .allMatch(
                                    peak -> Math.abs(peak.offsetMs() - candidate.offsetMs()) > MIN_PEAK_DISTANCE_MS)) {
                peaks.add(candidate);
            }
        }
        var best = peaks.stream()
                .map(peak -> refined(peak, PAGE_MS))
                .max(Comparator.comparingDouble(Alignment::correlation))
                .orElse(Alignment.stated(fromMs));
        for (double spanMs = SPAN_GROWTH * PAGE_MS;
                spanMs / SPAN_GROWTH < endMs - startMs - PAGE_MS / 2;
                spanMs *= SPAN_GROWTH) {
            best = refined(best, spanMs);
        }
        return best;
    }

    /** Hill-climbs by shifting the signal, and by stretching it about its middle. */
    private Alignment refined(Alignment rough, double spanMs) {
        double halfMs = Math.min(spanMs, endMs - startMs) / 2;
        var best = fit(rough.offsetMs(), rough.timeScale(), spanMs);
        for (double step = STEP_MS / 2; step >= FINEST_STEP_MS; ) {
            var from = best;
            for (double by : new double[] {-step, step}) {
                double timeScaleChange = by / halfMs;
                var moved = fit(from.offsetMs() + by, from.timeScale(), spanMs);
                var stretched = fit(
                        from.offsetMs() - timeScaleChange * (startMs + halfMs),
                        from.timeScale() + timeScaleChange,
                        spanMs);
                for (var tried : List.of(moved, stretched)) {
                    if (tried.correlation() > best.correlation() + MIN_REFINEMENT_GAIN
                            && Math.abs(tried.timeScale() - 1) <= MAX_REFINED_TIME_SCALE_ERROR) {
                        best = tried;
                    }
                }
            }
            step = best.equals(from) ? step / 2 : step;
        }
        return best;
    }

    private Alignment fit(double offsetMs, double timeScale, double spanMs) {
        double sum = 0;
        double weights = 0;
        for (var pair : pairs) {
            var sums = new PairedSums();
            int samples = 0;
            for (int i = 0; i < pair.signal.size() && pair.signal.timeMs(i) < startMs + spanMs; i += SAMPLE_STRIDE) {
                samples += Double.isNaN(pair.signal.value(i)) ? 0 : 1;
                sums.add(pair.signal.value(i), pair.original.at(offsetMs + timeScale * pair.signal.timeMs(i)));
            }
            // A short overlap can correlate well by chance, so each lead is weighted by the length of its overlap.
            sum += sums.count() * sums.correlation();
            weights += Math.min(samples, pair.original.size() / (double) SAMPLE_STRIDE);
        }
        return new Alignment(offsetMs, timeScale, weights == 0 ? 0 : Math.min(1, sum / weights));
    }

    private static DoubleStream steps(double from, double to, double step) {
        return IntStream.rangeClosed(0, (int) Math.round((to - from) / step)).mapToDouble(i -> from + i * step);
    }
}
