package org.fiducia.core.benchmark;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.Recording;

/**
 * Finds a signal's place in its original. Heartbeats are much alike, so a place where the heart beat a little slower can
 * fit a drawn-out signal better than its true place does: the stated place is tried at every pace before any other.
 */
final class Aligner {
    /** How far from its stated place a signal is sought. */
    private static final double FAR_MS = 120_000;

    /** A digitizer may take the calibration pulse or the margin for the start of the trace. */
    private static final double NEAR_MS = 400;

    /** More than a photocopier or a wrong guess at the resolution does. */
    private static final double MOST_STRETCH = 0.06;

    /** Half the width of a smoothed complex's slope, so that a search in such steps cannot pass over a fit. */
    private static final double STEP_MS = 10;

    private static final double FINEST_STEP_MS = 0.15;

    /** The search uses one page's length of a longer signal, and the fit is then carried on to its end. */
    private static final double PAGE_MS = 10_000;

    /** No other heartbeats of a living rhythm fit this well. */
    private static final double CERTAIN = 0.985;

    /** By this much a far place must beat the stated one. */
    private static final double CLEARLY = 0.01;

    /** A smaller gain is noise, and a copy should come out exactly in place. */
    private static final double LEAST_GAIN = 1e-5;

    private static final int PEAKS_TRIED = 6;

    private record LeadPair(Curve signal, Curve original) {}

    private final List<LeadPair> pairs = new ArrayList<>();
    private final double startMs;
    private final double endMs;

    private Aligner(Recording signal, Passage original) {
        var own = new Passage(0, signal);
        for (var lead : signal.leads()) {
            original.curve(lead.name())
                    .map(curve -> new LeadPair(Curve.of(own, lead).slopes(), curve.slopes()))
                    .filter(pair -> pair.signal.size() > 0)
                    .ifPresent(pairs::add);
        }
        startMs =
                pairs.stream().mapToDouble(pair -> pair.signal.timeMs(0)).min().orElse(0);
        endMs = pairs.stream().mapToDouble(pair -> pair.signal.endMs()).max().orElse(0);
    }

    /** The best fit, however poor. */
    static Alignment align(Recording signal, Originals.Original original, double statedMs) {
        double lengthMs = signal.durationMs() * (1 + MOST_STRETCH);
        var near = new Aligner(signal, original.read(statedMs - 2 * NEAR_MS, statedMs + lengthMs + 2 * NEAR_MS));
        if (near.pairs.isEmpty()) {
            return Alignment.stated(statedMs);
        }
        var stated = near.search(statedMs - NEAR_MS, statedMs + NEAR_MS, 0);
        if (stated.likeness() < CERTAIN) {
            var stretched = near.search(statedMs - NEAR_MS, statedMs + NEAR_MS, MOST_STRETCH);
            stated = stretched.likeness() > stated.likeness() ? stretched : stated;
        }
        if (stated.likeness() >= CERTAIN) {
            return stated;
        }
        var far = new Aligner(signal, original.read(statedMs - FAR_MS, statedMs + lengthMs + FAR_MS))
                .search(
                        Math.max(statedMs - FAR_MS, -Math.rint(lengthMs / STEP_MS / 2) * STEP_MS),
                        Math.min(statedMs + FAR_MS, original.durationMs()),
                        0);
        return far.likeness() > stated.likeness() + CLEARLY ? far : stated;
    }

    /** How well one lead fits at about that offset, give or take a column's misplacement. */
    static double likeness(Recording signal, Lead lead, Passage original, Alignment at, double reachMs) {
        var one = new Aligner(new Recording(signal.rateHz(), List.of(lead)), original);
        return steps(-reachMs, reachMs, STEP_MS / 5)
                .map(by -> one.fit(at.offsetMs() + by, at.pace(), PAGE_MS).likeness())
                .max()
                .orElse(0);
    }

    private Alignment search(double fromMs, double toMs, double stretch) {
        double paceStep = 2 * STEP_MS / PAGE_MS;
        var candidates = new ArrayList<Alignment>();
        steps(-stretch, stretch, paceStep)
                .forEach(by ->
                        steps(fromMs, toMs, STEP_MS).forEach(offset -> candidates.add(fit(offset, 1 + by, PAGE_MS))));
        candidates.sort(Comparator.comparingDouble(Alignment::likeness).reversed());
        var peaks = new ArrayList<Alignment>();
        for (var candidate : candidates) {
            if (peaks.size() < PEAKS_TRIED
                    && peaks.stream()
                            .allMatch(peak -> Math.abs(peak.offsetMs() - candidate.offsetMs()) > NEAR_MS / 2)) {
                peaks.add(candidate);
            }
        }
        var best = peaks.stream()
                .map(peak -> refined(peak, PAGE_MS))
                .max(Comparator.comparingDouble(Alignment::likeness))
                .orElse(Alignment.stated(fromMs));
        for (double spanMs = 4 * PAGE_MS; spanMs / 4 < endMs - startMs - PAGE_MS / 2; spanMs *= 4) {
            best = refined(best, spanMs);
        }
        return best;
    }

    /** Climbs by moving the signal, and by stretching it about its middle. */
    private Alignment refined(Alignment rough, double spanMs) {
        double halfMs = Math.min(spanMs, endMs - startMs) / 2;
        var best = fit(rough.offsetMs(), rough.pace(), spanMs);
        for (double step = STEP_MS / 2; step >= FINEST_STEP_MS; ) {
            var from = best;
            for (double by : new double[] {-step, step}) {
                double faster = by / halfMs;
                var moved = fit(from.offsetMs() + by, from.pace(), spanMs);
                var stretched = fit(from.offsetMs() - faster * (startMs + halfMs), from.pace() + faster, spanMs);
                for (var tried : List.of(moved, stretched)) {
                    if (tried.likeness() > best.likeness() + LEAST_GAIN
                            && Math.abs(tried.pace() - 1) <= 2 * MOST_STRETCH) {
                        best = tried;
                    }
                }
            }
            step = best.equals(from) ? step / 2 : step;
        }
        return best;
    }

    private Alignment fit(double offsetMs, double pace, double spanMs) {
        double sum = 0;
        double weights = 0;
        for (var pair : pairs) {
            var moments = new Moments();
            int samples = 0;
            for (int i = 0; i < pair.signal.size() && pair.signal.timeMs(i) < startMs + spanMs; i += 2) {
                samples += Double.isNaN(pair.signal.value(i)) ? 0 : 1;
                moments.add(pair.signal.value(i), pair.original.at(offsetMs + pace * pair.signal.timeMs(i)));
            }
            // A short overlap can fit well by chance, so it counts only for its length.
            sum += moments.count() * moments.correlation();
            weights += Math.min(samples, pair.original.size() / 2.0);
        }
        return new Alignment(offsetMs, pace, weights == 0 ? 0 : Math.min(1, sum / weights));
    }

    private static DoubleStream steps(double from, double to, double step) {
        return IntStream.rangeClosed(0, (int) Math.round((to - from) / step)).mapToDouble(i -> from + i * step);
    }
}
