package org.fiducia.core.formats.signal;

import java.util.Optional;
import java.util.OptionalDouble;

/** What a person says about a table that does not say it itself. What a file states is never overridden. */
public record SignalOptions(OptionalDouble rateHz, Optional<VoltageUnit> unit) {
    public static final SignalOptions NONE = new SignalOptions(OptionalDouble.empty(), Optional.empty());

    public SignalOptions withRateHz(double rate) {
        return new SignalOptions(OptionalDouble.of(rate), unit);
    }

    public SignalOptions withUnit(VoltageUnit given) {
        return new SignalOptions(rateHz, Optional.of(given));
    }
}
