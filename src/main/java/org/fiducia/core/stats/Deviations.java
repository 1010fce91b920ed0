package org.fiducia.core.stats;

import java.util.Optional;
import org.fiducia.core.delphi.Centre;
import org.fiducia.core.delphi.Outcome;
import org.fiducia.core.delphi.Round;
import org.fiducia.core.delphi.Verdict;

/** Which marks count in the figures of deviation. */
final class Deviations {
    private Deviations() {}

    /** The landmark's last round up to this one. */
    static Round upTo(Outcome outcome, int round) {
        var latest = outcome.rounds().get(0);
        for (var each : outcome.rounds()) {
            latest = each.number() <= round ? each : latest;
        }
        return latest;
    }

    /** Empty where the panel found nothing to measure, or where a lone mark would be its own centre. */
    static Optional<Centre> centre(Round round) {
        return round.verdict() instanceof Verdict.Unmeasurable
                        || round.standing().placed().size() < 2
                ? Optional.empty()
                : round.standing().centre();
    }
}
