package org.fiducia.core.delphi;

import org.fiducia.core.BadInputException;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.jspecify.annotations.Nullable;

/**
 * A coordinator's ruling on a disputed landmark.
 *
 * @param value the landmark's time, or null to declare it unmeasurable
 * @param afterProgramRound whether it settles the dispute left by the fourth round, not that of the rounds before
 */
public record Adjudication(Landmark landmark, @Nullable Millis value, String reason, boolean afterProgramRound) {
    public Adjudication {
        if (reason.isBlank()) {
            throw new BadInputException("An adjudication needs a reason.");
        }
    }
}
