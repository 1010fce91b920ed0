package org.fiducia.core.stats;

import java.util.Optional;
import org.fiducia.core.delphi.Centre;
import org.fiducia.core.delphi.Round;
import org.fiducia.core.delphi.Verdict;

/** Which marks count in the figures of deviation. */
final class Deviations {
    private Deviations() {}

    /** Empty where the panel found nothing to measure, or where a lone mark would be its own centre. */
    static Optional<Centre> centre(Round round) {
        return round.verdict() instanceof Verdict.Unmeasurable
                        || round.standing().placed().size() < 2
                ? Optional.empty()
                : round.standing().centre();
    }
}
