package org.fiducia.platform.benchmarks;

import java.util.List;
import org.fiducia.core.benchmark.Versions;
import org.fiducia.core.stats.Figure;
import org.fiducia.core.stats.Range;

/**
 * An entry's line on a leaderboard, in ms of QT.
 *
 * @param rank from 1; entries with the same figure share it
 * @param coverage from 0 to 1
 * @param roundedToMs the step to which a seal has the figures rounded; 0 without one
 * @param reportVisible whether the person who asked may see its report
 */
public record LeaderboardRow(
        int rank,
        Submission submission,
        double penalisedRmsMs,
        Figure<Range> interval95,
        double coverage,
        double biasMs,
        Figure<Double> sdMs,
        double rmsMs,
        double challengeScoreMs,
        double roundedToMs,
        boolean reportVisible) {
    /** Whether more than one ruler measured these entries. */
    public static boolean mixRulers(List<LeaderboardRow> rows) {
        return Versions.mixRulers(rows.stream().map(row -> row.submission().versions()));
    }
}
