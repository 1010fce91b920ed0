package org.fiducia.core.delineation;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Picks the beat that referees should mark. A wish that no beat meets is dropped, the last one first. */
final class BeatProposal {
    /** The 1200 ms that a referee sees, around the R peak. */
    private static final double WINDOW_BEFORE_MS = 450;

    private static final double WINDOW_AFTER_MS = 750;

    /** An interval further than this share from the usual one marks an early beat or a pause. */
    private static final double REGULAR_SHARE = 0.15;

    private final List<MeasuredBeat> beats;
    private final double durationMs;
    private final double usualRrMs;

    private BeatProposal(List<MeasuredBeat> beats, double durationMs) {
        this.beats = beats;
        this.durationMs = durationMs;
        usualRrMs = Series.median(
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
                        .thenComparing(proposal::hasRoom)
                        .thenComparing(proposal::isInSteadyRhythm)
                        .thenComparingDouble(index -> beats.get(index).quality()))
                .map(beats::get);
    }

    /** A neighbour without marks may lie in a gap of the measuring lead, which would cut the window too. */
    private boolean hasRoom(int index) {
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
                && isOnTime(index)
                && (index == beats.size() - 1 || isOnTime(index + 1));
    }

    private boolean isOnTime(int index) {
        return beats.get(index).rrMs().stream().anyMatch(rrMs -> Math.abs(rrMs / usualRrMs - 1) <= REGULAR_SHARE);
    }
}
