package org.fiducia.platform.benchmarks;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.function.Predicate;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.releases.Release;
import org.springframework.stereotype.Component;

/** Computes a release's leaderboards. Its callers decide who may see them, and whether the seal applies. */
@Component
public class Standings {
    private final ReleasedData released;
    private final SubmissionStore store;
    private final ChallengeStore challenges;
    private final ChallengeSplit split;
    private final ReleaseInputs inputs;

    Standings(
            ReleasedData released,
            SubmissionStore store,
            ChallengeStore challenges,
            ChallengeSplit split,
            ReleaseInputs inputs) {
        this.released = released;
        this.store = store;
        this.challenges = challenges;
        this.split = split;
        this.inputs = inputs;
    }

    /** The parts that have a leaderboard now, the deciding one first. */
    public List<ScoredPart> parts(Release release) {
        var running = release.sealed() ? ScoredPart.LEADERBOARD : ScoredPart.ALL;
        boolean decided = challenges.get(release.studyId()).isClosed()
                && store.latestOfRelease(release.id()).stream().anyMatch(Submission::chosen);
        return decided ? List.of(ScoredPart.FINAL, running) : List.of(running);
    }

    /**
     * Board by board, the latest measurement of each entry, best first. Of two with equal figures, the earlier comes
     * first. The final results are exact for everyone, since no entry can follow them.
     */
    public List<LeaderboardRow> rows(Release release, ScoredPart part, boolean sealedToViewer) {
        boolean sealed = isRounded(part, sealedToViewer);
        var order = Comparator.<ScoredEntry, Board>comparing(
                        entry -> entry.submission().board())
                .thenComparing(ScoredEntry.order(sealed));
        var entries = scored(release, part, store.latestOfRelease(release.id())).stream()
                .filter(entry -> entry.isListed(sealed))
                .sorted(order.thenComparing(entry -> entry.submission().submittedAt())
                        .thenComparing(entry -> entry.submission().id()))
                .toList();
        var rows = new ArrayList<LeaderboardRow>();
        int firstOfBoard = 0;
        for (int i = 0; i < entries.size(); i++) {
            var entry = entries.get(i);
            firstOfBoard = entry.submission().board()
                            == entries.get(firstOfBoard).submission().board()
                    ? firstOfBoard
                    : i;
            int rank = i > 0 && order.compare(entries.get(i - 1), entry) == 0
                    ? rows.get(i - 1).rank()
                    : i - firstOfBoard + 1;
            rows.add(sealed ? LeaderboardRow.sealed(rank, entry, part) : LeaderboardRow.exact(rank, entry, part));
        }
        return rows;
    }

    static boolean isRounded(ScoredPart part, boolean sealedToViewer) {
        return sealedToViewer && part != ScoredPart.FINAL;
    }

    /** Refuses a part that has no leaderboard now. On the final part only the chosen entries are scored. */
    List<ScoredEntry> scored(Release release, ScoredPart part, List<Submission> submissions) {
        if (!parts(release).contains(part)) {
            throw Refusal.conflict(
                    part == ScoredPart.FINAL
                            ? "There are no final results until a challenge with entries is closed."
                            : "This release has no such leaderboard now.");
        }
        if (submissions.isEmpty()) {
            return List.of();
        }
        var records = released.records(release);
        var scope = released.scope(records);
        var scored = new EnumMap<Board, Predicate<String>>(Board.class);
        return submissions.stream()
                .filter(submission -> part != ScoredPart.FINAL || submission.chosen())
                .map(submission -> store.errors(submission, records.reference())
                        .on(
                                submission,
                                records.reference(),
                                scope,
                                scored.computeIfAbsent(
                                        submission.board(), board -> scoredRecords(records, board, part))))
                .toList();
    }

    /** Selects the records on which the entries of a board are scored. */
    Predicate<String> scoredRecords(ReleaseRecords records, Board board, ScoredPart part) {
        Predicate<String> onBoard = inputs.recordsOn(board, records)::contains;
        if (part == ScoredPart.ALL) {
            return onBoard;
        }
        var inFinalPart = split.finalRecords(records);
        return onBoard.and(record -> inFinalPart.contains(record) == (part == ScoredPart.FINAL));
    }
}
