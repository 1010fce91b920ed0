package org.fiducia.core.delineation;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fiducia.core.numeric.ArrayMath;

/**
 * Chooses the beat that referees should mark, by criteria in order of priority. A criterion that no beat meets is
 * ignored.
 */
final class BeatProposal {
    /** A referee sees 1200 ms, of which this much lies before the R peak. */
    private static final double WINDOW_BEFORE_MS = 450;

    /** The rest of that window. */
    private static final double WINDOW_AFTER_MS = 750;

    /** An interval further than this from the median indicates a premature beat or a pause. */
    private static final double RR_TOLERANCE_FRACTION = 0.15;

    private final List<MeasuredBeat> beats;
    private final double durationMs;
    private final double medianRrMs;

    private BeatProposal(List<MeasuredBeat> beats, double durationMs) {
        this.beats = beats;
        this.durationMs = durationMs;
        medianRrMs = ArrayMath.median(
                beats.stream().flatMapToDouble(beat -> beat.rrMs().stream()).toArray());
    }

    static Optional<MeasuredBeat> best(List<MeasuredBeat> beats, double durationMs) {
        var proposal = new BeatProposal(beats, durationMs);
        return IntStream.range(0, beats.size())
                .boxed()
                .filter(index -> beats.get(index).qtMs().isPresent())
                .max(Comparator.<Integer, Boolean>comparing(
                                index -> beats.get(index).typical())
                        .thenComparing(index -> beats.get(index).rrMs().isPresent())
                        .thenComparing(proposal::hasWholeWindow)
                        .thenComparing(proposal::isInSteadyRhythm)
                        .thenComparingDouble(index -> beats.get(index).quality()))
                .map(beats::get);
    }

    /** A neighbour without marks may lie in a gap of the measuring lead, which would cut the window too. */
    private boolean hasWholeWindow(int index) {
        double peakMs = beats.get(index).rPeakMs();
        return peakMs >= WINDOW_BEFORE_MS
                && peakMs + WINDOW_AFTER_MS <= durationMs
                && (index == 0 || !beats.get(index - 1).landmarksMs().isEmpty())
                && (index == beats.size() - 1
                        || !beats.get(index + 1).landmarksMs().isEmpty());
    }

    private boolean isInSteadyRhythm(int index) {
        return index > 0
                && beats.get(index - 1).typical()
                && hasRegularRr(index)
                && (index == beats.size() - 1 || hasRegularRr(index + 1));
    }

    private boolean hasRegularRr(int index) {
        return beats.get(index).rrMs().stream()
                .anyMatch(rrMs -> Math.abs(rrMs / medianRrMs - 1) <= RR_TOLERANCE_FRACTION);
    }
}
