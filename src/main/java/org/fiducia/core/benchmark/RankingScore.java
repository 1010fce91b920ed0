package org.fiducia.core.benchmark;

import java.util.Comparator;
import org.fiducia.core.Keyed;
import org.jspecify.annotations.Nullable;

/**
 * What ranks an entry; the better one comes first. The ruler hardly responds to a wrong gain, so signals whose scores
 * are equal to 0.01 ms are ranked by their waveforms.
 *
 * @param errors against the originals where there are any, and otherwise against the reference; one or more
 * @param snrDb PhysioNet 2024's SNR; null for a table, and without originals
 */
public record RankingScore(
        Kind kind, QtErrors errors, @Nullable Double snrDb) implements Comparable<RankingScore> {
    private static final double STEPS_PER_MS = 100;

    private static final Comparator<RankingScore> ORDER = Comparator.<RankingScore>comparingLong(
                    score -> Math.round(STEPS_PER_MS * score.ms()))
            .thenComparingDouble(score -> score.snrDb == null ? Double.POSITIVE_INFINITY : -score.snrDb);

    /** The figure that ranks. */
    public enum Kind implements Keyed {
        DIGITIZING_SCORE_MS("digitizing score"),
        PENALISED_RMS_MS("penalised RMS");

        private final String label;

        Kind(String label) {
            this.label = label;
        }

        public String label() {
            return label;
        }
    }

    /** The digitizing score if any beat has an original, and otherwise the penalised RMS against the reference. */
    public static RankingScore of(QtErrors againstReference, QtErrors againstOriginals, @Nullable Double snrDb) {
        return againstOriginals.size() > 0
                ? new RankingScore(Kind.DIGITIZING_SCORE_MS, againstOriginals, snrDb)
                : new RankingScore(Kind.PENALISED_RMS_MS, againstReference, null);
    }

    public double ms() {
        return errors.penalisedRmsMs().known().orElseThrow();
    }

    @Override
    public int compareTo(RankingScore other) {
        return ORDER.compare(this, other);
    }
}
