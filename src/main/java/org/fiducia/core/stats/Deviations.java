package org.fiducia.core.stats;

import java.util.Optional;
import org.fiducia.core.delphi.Centre;
import org.fiducia.core.delphi.Round;
import org.fiducia.core.delphi.Verdict;

/** Decides which rounds count in the statistics of deviation. */
final class Deviations {
    private Deviations() {}

    /** The round's centre. Empty if the landmark is unmeasurable, or has a single mark, whose deviation would be 0. */
    static Optional<Centre> centre(Round round) {
        return round.verdict() instanceof Verdict.Unmeasurable
                        || round.standing().placed().size() < 2
                ? Optional.empty()
                : round.standing().centre();
    }
}
