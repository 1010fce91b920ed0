package org.fiducia.core.formats.signal;

import java.util.Optional;
import org.fiducia.core.BadInputException;
import org.fiducia.core.formats.channel.UnstatedScaleException;

/** Which of the rate and the unit must be given as {@link SignalOptions} before a refused file can be read. */
public record UnstatedScale(boolean rate, boolean unit) {
    /** Empty if the file was refused for another reason. */
    public static Optional<UnstatedScale> of(BadInputException refusal) {
        return refusal.getCause() instanceof UnstatedScaleException unstated
                ? Optional.of(new UnstatedScale(unstated.rate(), unstated.unit()))
                : Optional.empty();
    }
}
