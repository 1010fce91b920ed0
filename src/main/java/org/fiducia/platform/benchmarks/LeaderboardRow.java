package org.fiducia.platform.benchmarks;

import java.util.List;
import org.fiducia.core.benchmark.ErrorSummary;
import org.fiducia.core.benchmark.RankingScore;
import org.fiducia.core.benchmark.SealedErrors;
import org.fiducia.core.benchmark.Versions;
import org.fiducia.core.stats.Figure;
import org.fiducia.core.stats.Range;
import org.jspecify.annotations.Nullable;

/**
 * An entry's line on a leaderboard, in ms of QT. The figures beside {@code digitizing} are against the consensus.
 *
 * @param rank on its board, from 1; entries with the same figures share it
 * @param digitizing null for a table, and where there are no originals
 * @param coverage from 0 to 1
 * @param uncapped null under a seal
 * @param roundedToMs the step to which a seal has the figures rounded; 0 without one
 */
public record LeaderboardRow(
        int rank,
        Submission submission,
        ScoredPart part,
        @Nullable Digitizing digitizing,
        double penalisedRmsMs,
        Figure<Range> interval95,
        double coverage,
        double biasMs,
        Figure<Double> sdMs,
        double rmsMs,
        double challengeScoreMs,
        @Nullable Uncapped uncapped,
        double roundedToMs) {

    /** Digitized minus original. The last two are null under a seal. */
    public record Digitizing(
            double scoreMs,
            Figure<Range> interval95,
            @Nullable Double physioNetSnrDb,
            @Nullable Uncapped uncapped) {}

    /** What the cap of 50 ms hides. Each of these could reveal a single mark. */
    public record Uncapped(
            double largestMs, int over50Ms, @Nullable Double slope) {
        static Uncapped of(ErrorSummary errors) {
            return new Uncapped(
                    errors.largestMs(),
                    errors.countOverCap(),
                    errors.slope().known().orElse(null));
        }
    }

    static LeaderboardRow exact(int rank, ScoredEntry entry, ScoredPart part) {
        var errors = entry.againstReference();
        var summary = errors.summary().orElseThrow();
        var ranking = entry.ranking();
        var digitizing = entry.hasDigitizingScore()
                ? new Digitizing(
                        ranking.ms(),
                        ranking.errors().interval95(),
                        ranking.snrDb(),
                        ranking.errors().summary().map(Uncapped::of).orElse(null))
                : null;
        return new LeaderboardRow(
                rank,
                entry.submission(),
                part,
                digitizing,
                errors.penalisedRmsMs().known().orElseThrow(),
                errors.interval95(),
                summary.coverage(),
                summary.biasMs(),
                summary.sdMs(),
                summary.rmsMs(),
                summary.rmsMs() / summary.coverage(),
                Uncapped.of(summary),
                0);
    }

    static LeaderboardRow sealed(int rank, ScoredEntry entry, ScoredPart part) {
        var errors = entry.againstReference();
        var summary = SealedErrors.of(errors.measured(), errors.size());
        var rounding = summary.rounding();
        var digitizing = entry.hasDigitizingScore()
                ? new Digitizing(
                        entry.rounding().of(entry.ranking().ms()),
                        entry.ranking().errors().interval95().map(entry.rounding()::of),
                        null,
                        null)
                : null;
        return new LeaderboardRow(
                rank,
                entry.submission(),
                part,
                digitizing,
                rounding.of(errors.penalisedRmsMs().known().orElseThrow()),
                errors.interval95().map(rounding::of),
                summary.coverage(),
                summary.biasMs(),
                summary.sdMs(),
                summary.rmsMs(),
                summary.challengeScoreMs(),
                null,
                rounding.stepMs());
    }

    /** Whether more than one ruler measured these entries. */
    public static boolean mixRulers(List<LeaderboardRow> rows) {
        return Versions.mixRulers(rows.stream().map(row -> row.submission().versions()));
    }

    public RankingScore.Kind rankedBy() {
        return digitizing == null ? RankingScore.Kind.PENALISED_RMS_MS : RankingScore.Kind.DIGITIZING_SCORE_MS;
    }

    /** Whether it is a digitizer's, and is ranked against the consensus because only paper exists. */
    public boolean includesRulersError() {
        return digitizing == null && submission.board() != Board.MARKS;
    }
}
