package org.fiducia.platform.benchmarks;

import java.util.List;
import java.util.function.Function;
import org.fiducia.core.benchmark.QtErrors;
import org.fiducia.core.benchmark.RankingScore;
import org.fiducia.core.benchmark.SealedRounding;
import org.fiducia.core.stats.Figure;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.releases.Release;
import org.fiducia.platform.releases.ReleaseAccess;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** Shows a release's leaderboards, and compares their entries. A seal hides those that cover too few beats, and caps and rounds the figures. */
@Service
public class Leaderboards {
    private final ReleaseAccess releases;
    private final SubmissionStore store;
    private final Standings standings;

    Leaderboards(ReleaseAccess releases, SubmissionStore store, Standings standings) {
        this.releases = releases;
        this.store = store;
        this.standings = standings;
    }

    /** The parts that have a leaderboard now, the deciding one first. */
    public List<ScoredPart> parts(Actor actor, long releaseId) {
        return standings.parts(releases.require(actor, releaseId));
    }

    /** Board by board, best first. Without a part: all beats of an open release, and the deciding part of a sealed one. */
    public List<LeaderboardRow> of(Actor actor, long releaseId, @Nullable ScoredPart part) {
        var release = releases.require(actor, releaseId);
        return standings.rows(release, orDefault(release, part), releases.isSealedTo(actor, release));
    }

    /** Compares two measurements, either of which may have been replaced by a later one. Without the other, it is the best on the first one's board. */
    public EntryComparison compare(
            Actor actor,
            long releaseId,
            long submissionId,
            @Nullable Long otherSubmissionId,
            @Nullable ScoredPart askedPart) {
        var release = releases.require(actor, releaseId);
        var part = orDefault(release, askedPart);
        boolean sealed = Standings.isRounded(part, releases.isSealedTo(actor, release));
        var first = comparable(release, part, submissionId, sealed);
        long otherId = otherSubmissionId != null
                ? otherSubmissionId
                : standings.rows(release, part, sealed).stream()
                        .map(LeaderboardRow::submission)
                        .filter(entry -> entry.board() == first.submission().board())
                        .findFirst()
                        .orElse(first.submission())
                        .id();
        var second = comparable(release, part, otherId, sealed);
        if ((first.submission().board() == Board.REAL) != (second.submission().board() == Board.REAL) && sealed) {
            throw Refusal.conflict("Under a seal an entry on real scans is compared only with another such entry.");
        }
        boolean digitizers = first.hasDigitizingScore() && second.hasDigitizingScore();
        Function<ScoredEntry, QtErrors> errors =
                entry -> digitizers ? entry.ranking().errors() : entry.againstReference();
        var difference = errors.apply(first)
                .minusOnSharedBeats(errors.apply(second))
                .known()
                .orElseThrow(() -> Refusal.conflict("The two entries share no beat."));
        if (sealed) {
            var rounding = digitizers
                    ? first.rounding()
                    : SealedRounding.over(first.againstReference().size());
            // A p value is as exact as an unrounded difference.
            difference = new QtErrors.Difference(
                    rounding.of(difference.ms()),
                    difference.interval95().map(rounding::of),
                    Figure.missing("not shown under a seal"));
        }
        return new EntryComparison(
                first.submission(),
                second.submission(),
                digitizers ? RankingScore.Kind.DIGITIZING_SCORE_MS : RankingScore.Kind.PENALISED_RMS_MS,
                difference);
    }

    private ScoredPart orDefault(Release release, @Nullable ScoredPart part) {
        return part != null ? part : release.sealed() ? standings.parts(release).get(0) : ScoredPart.ALL;
    }

    private ScoredEntry comparable(Release release, ScoredPart part, long submissionId, boolean sealed) {
        var submission = store.find(release.id(), submissionId).orElseThrow(() -> Refusal.notFound("entry"));
        if (submission.withdrawn()) {
            throw Refusal.conflict("Entry " + submissionId + " is withdrawn.");
        }
        var entry = standings.scored(release, part, List.of(submission)).stream()
                .findFirst()
                .orElseThrow(() -> Refusal.conflict("Entry " + submissionId + " does not count on the final part."));
        if (!entry.isListed(sealed)) {
            throw Refusal.conflict("Entry " + submissionId + " covers too few beats to be ranked or compared.");
        }
        return entry;
    }
}
