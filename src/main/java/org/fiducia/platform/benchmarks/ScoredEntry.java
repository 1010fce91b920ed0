package org.fiducia.platform.benchmarks;

import java.util.Comparator;
import org.fiducia.core.benchmark.QtErrors;
import org.fiducia.core.benchmark.RankingScore;
import org.fiducia.core.benchmark.SealedRounding;
import org.fiducia.core.benchmark.SealedScore;

/** An entry's errors on the part of a release that a leaderboard scores. */
record ScoredEntry(Submission submission, QtErrors againstReference, RankingScore ranking) {
    boolean hasDigitizingScore() {
        return ranking.kind() == RankingScore.Kind.DIGITIZING_SCORE_MS;
    }

    /** Under a seal it must cover nearly all beats, and otherwise one. */
    boolean isListed(boolean sealed) {
        int measured = againstReference.measured().size();
        return sealed ? SealedScore.isEnough(measured, againstReference.size()) : measured > 0;
    }

    /** How a seal rounds the figure that ranks it. */
    SealedRounding rounding() {
        return hasDigitizingScore()
                ? SealedRounding.ofDigitizing(ranking.errors().size())
                : SealedRounding.over(againstReference.size());
    }

    /** The better first. Under a seal it compares only the rounded figure, since an order would reveal more. */
    static Comparator<ScoredEntry> order(boolean sealed) {
        return Comparator.<ScoredEntry, RankingScore.Kind>comparing(entry -> entry.ranking.kind())
                .thenComparing(
                        sealed
                                ? Comparator.comparingDouble(
                                        entry -> entry.rounding().of(entry.ranking.ms()))
                                : Comparator.comparing(ScoredEntry::ranking));
    }
}
