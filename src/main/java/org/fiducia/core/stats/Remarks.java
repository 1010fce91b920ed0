package org.fiducia.core.stats;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fiducia.core.delphi.Consensus;
import org.fiducia.core.delphi.Round;
import org.fiducia.core.delphi.Task;
import org.fiducia.core.delphi.Tolerance;
import org.fiducia.core.delphi.Verdict;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.Landmark;

/**
 * The re-marks that a round after the first asks for on one landmark.
 *
 * @param noQuorum beats that go to their whole panel because they have no quorum
 * @param withOutliers beats that go only to their outliers
 * @param beats all beats of the round: those two kinds, or the beats of a fourth round
 * @param firstMarks how many marks round 1 gave on the beats that were judged, abstentions included
 */
public record Remarks(List<BeatId> noQuorum, List<BeatId> withOutliers, List<BeatId> beats, int count, int firstMarks) {
    public Remarks {
        noQuorum = List.copyOf(noQuorum);
        withOutliers = List.copyOf(withOutliers);
        beats = List.copyOf(beats);
    }

    /** The re-marks that a round did ask for. */
    public static Remarks askedIn(Consensus consensus, int round, Landmark landmark) {
        var tally = new Tally();
        for (var beat : consensus.beats()) {
            var outcome = beat.outcome(landmark);
            if (tally.countFirstMarks(outcome.rounds().get(0))) {
                var played = outcome.lastRoundUpTo(round);
                if (played.number() == round) {
                    tally.add(
                            beat.id(),
                            played.asked().get(0).reason(),
                            played.asked().size());
                }
            }
        }
        return tally.remarks();
    }

    /**
     * The re-marks that round 2 would have asked for under another D1 and D2. Later rounds cannot be computed, because
     * nobody made those re-marks.
     */
    public static Remarks whatIf(Consensus consensus, Landmark landmark, Tolerance tolerance) {
        return whatIf(consensus, landmark, List.of(tolerance)).get(0);
    }

    /** As {@link #whatIf(Consensus, Landmark, Tolerance)}, for each of several. */
    public static List<Remarks> whatIf(Consensus consensus, Landmark landmark, List<Tolerance> tolerances) {
        var tallies = Stream.generate(Tally::new).limit(tolerances.size()).toList();
        for (var beat : consensus.beats()) {
            var first = beat.outcome(landmark).rounds().get(0);
            int quorum = consensus.protocol().quorumFor(first.standing().panelSize());
            // Judging takes most of the time, so it is skipped where a tighter tolerance already gave agreement.
            Tolerance agreedUnder = null;
            for (int i = 0; i < tolerances.size(); i++) {
                var tolerance = tolerances.get(i);
                if (tallies.get(i).countFirstMarks(first)
                        && (agreedUnder == null || isTighter(tolerance, agreedUnder))) {
                    var verdict = Verdict.judge(first.standing(), tolerance, quorum);
                    tallies.get(i).add(beat.id(), verdict, first.standing().panelSize());
                    agreedUnder = verdict instanceof Verdict.Agreed ? tolerance : agreedUnder;
                }
            }
        }
        return tallies.stream().map(Tally::remarks).toList();
    }

    /** The re-marks as a share of round 1's marks, from 0 to 1. */
    public Figure<Double> share() {
        return firstMarks == 0
                ? Figure.missing("no beat has finished round 1")
                : Figure.of((double) count / firstMarks);
    }

    private static boolean isTighter(Tolerance one, Tolerance other) {
        return one.d1().isBefore(other.d1()) || one.d2().isBefore(other.d2());
    }

    private static final class Tally {
        private final List<BeatId> noQuorum = new ArrayList<>();
        private final List<BeatId> withOutliers = new ArrayList<>();
        private final List<BeatId> beats = new ArrayList<>();
        private int count;
        private int firstMarks;

        /** Counts a beat's first marks, if its round 1 is over. */
        boolean countFirstMarks(Round first) {
            firstMarks += first.verdict() == null ? 0 : first.answers().size();
            return first.verdict() != null;
        }

        void add(BeatId beat, Verdict verdict, int panelSize) {
            if (verdict instanceof Verdict.NoQuorum) {
                add(beat, Task.Reason.NO_QUORUM, panelSize);
            } else if (verdict instanceof Verdict.Outliers outliers) {
                add(beat, Task.Reason.OUTLIER, outliers.referees().size());
            }
        }

        void add(BeatId beat, Task.Reason reason, int marks) {
            if (reason == Task.Reason.NO_QUORUM) {
                noQuorum.add(beat);
            } else if (reason == Task.Reason.OUTLIER) {
                withOutliers.add(beat);
            }
            beats.add(beat);
            count += marks;
        }

        Remarks remarks() {
            return new Remarks(noQuorum, withOutliers, beats, count, firstMarks);
        }
    }
}
