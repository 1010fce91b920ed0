package org.fiducia.platform.benchmarks;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.fiducia.core.benchmark.QtErrors;
import org.fiducia.core.benchmark.SealedErrors;
import org.fiducia.core.benchmark.SealedRounding;
import org.fiducia.core.benchmark.SealedScore;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.benchmarks.SubmissionStore.Ranked;
import org.fiducia.platform.releases.ReleaseAccess;
import org.springframework.stereotype.Service;

/**
 * Ranks a release's entries by penalised RMS. A seal hides those that cover too few beats, and caps and rounds
 * the figures.
 */
@Service
public class Leaderboards {
    private final ReleaseAccess releases;
    private final ReleasedData released;
    private final SubmissionStore store;

    Leaderboards(ReleaseAccess releases, ReleasedData released, SubmissionStore store) {
        this.releases = releases;
        this.released = released;
        this.store = store;
    }

    /** Returns the latest measurement of each entry, the best first. Of two with equal figures, the earlier comes first. */
    public List<LeaderboardRow> of(Actor actor, long releaseId) {
        var release = releases.require(actor, releaseId);
        boolean sealed = releases.isSealedTo(actor, release);
        boolean coordinator = releases.coordinates(actor, release);
        var entries = store.ranked(release, released.reference(release)).stream()
                .filter(entry -> !entry.submission().isReplaced() && isListed(entry, sealed))
                .sorted(Comparator.<Ranked>comparingDouble(entry -> penalisedRmsMs(entry, sealed))
                        .thenComparing(entry -> entry.submission().submittedAt())
                        .thenComparing(entry -> entry.submission().id()))
                .toList();
        var rows = new ArrayList<LeaderboardRow>();
        for (var entry : entries) {
            var above = rows.isEmpty() ? null : rows.get(rows.size() - 1);
            int rank = above != null && above.penalisedRmsMs() == penalisedRmsMs(entry, sealed)
                    ? above.rank()
                    : rows.size() + 1;
            boolean reportVisible = coordinator || entry.submission().accountId() == actor.accountId();
            rows.add(sealed ? sealedRow(rank, entry, reportVisible) : row(rank, entry, reportVisible));
        }
        return rows;
    }

    /** Compares two measurements, either of which may have been replaced by a later one. */
    public EntryComparison compare(Actor actor, long releaseId, long submissionId, long otherSubmissionId) {
        var release = releases.require(actor, releaseId);
        boolean sealed = releases.isSealedTo(actor, release);
        var entries = store.ranked(release, released.reference(release));
        var first = comparable(entries, submissionId, sealed);
        var second = comparable(entries, otherSubmissionId, sealed);
        var difference = first.errors().minus(second.errors()).known().orElseThrow();
        if (sealed) {
            var rounding = SealedRounding.over(first.errors().size());
            difference = new QtErrors.Difference(
                    rounding.of(difference.ms()), difference.interval95().map(rounding::of));
        }
        return new EntryComparison(first.submission(), second.submission(), difference);
    }

    private static boolean isListed(Ranked entry, boolean sealed) {
        int measured = entry.errors().measured().size();
        return sealed ? SealedScore.isEnough(measured, entry.errors().size()) : measured > 0;
    }

    private static Ranked comparable(List<Ranked> entries, long submissionId, boolean sealed) {
        var entry = entries.stream()
                .filter(each -> each.submission().id() == submissionId)
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("entry"));
        if (!isListed(entry, sealed)) {
            throw Refusal.conflict("Entry " + submissionId + " covers too few beats to be ranked or compared.");
        }
        return entry;
    }

    private static double penalisedRmsMs(Ranked entry, boolean sealed) {
        double ms = entry.errors().penalisedRmsMs().known().orElseThrow();
        return sealed ? SealedRounding.over(entry.errors().size()).of(ms) : ms;
    }

    private static LeaderboardRow row(int rank, Ranked entry, boolean reportVisible) {
        var errors = entry.errors().measured();
        double coverage = (double) errors.size() / entry.errors().size();
        double rmsMs = errors.rms().known().orElseThrow();
        return new LeaderboardRow(
                rank,
                entry.submission(),
                penalisedRmsMs(entry, false),
                entry.interval95(),
                coverage,
                errors.mean().known().orElseThrow(),
                errors.sd(),
                rmsMs,
                rmsMs / coverage,
                0,
                reportVisible);
    }

    private static LeaderboardRow sealedRow(int rank, Ranked entry, boolean reportVisible) {
        var errors = SealedErrors.of(entry.errors().measured(), entry.errors().size());
        return new LeaderboardRow(
                rank,
                entry.submission(),
                penalisedRmsMs(entry, true),
                entry.interval95().map(errors.rounding()::of),
                errors.coverage(),
                errors.biasMs(),
                errors.sdMs(),
                errors.rmsMs(),
                errors.challengeScoreMs(),
                errors.rounding().stepMs(),
                reportVisible);
    }
}
