package org.fiducia.platform.benchmarks;

import java.util.stream.Stream;
import org.fiducia.core.benchmark.QtErrors;
import org.fiducia.core.benchmark.RankingScore;
import org.fiducia.core.benchmark.Versions;

/** The first entry's figure minus the second's, with the interval of the paired bootstrap. */
public record EntryComparison(
        Submission first, Submission second, RankingScore.Kind comparedBy, QtErrors.Difference difference) {
    /** Whether different rulers measured the two, so that the difference may come from the rulers. */
    public boolean mixesRulers() {
        return Versions.mixRulers(Stream.of(first.versions(), second.versions()));
    }
}
