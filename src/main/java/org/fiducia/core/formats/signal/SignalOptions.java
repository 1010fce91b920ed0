package org.fiducia.core.formats.signal;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The rate, unit and columns that a user gives for a file. A rate or unit that the file states is never overridden.
 *
 * @param columns for a table, what some of its columns hold, in the terms of {@link SignalFiles#columns}
 */
public record SignalOptions(OptionalDouble rateHz, Optional<VoltageUnit> unit, Map<String, String> columns) {

    public static final SignalOptions NONE = new SignalOptions(OptionalDouble.empty(), Optional.empty(), Map.of());

    public SignalOptions {
        columns = Map.copyOf(columns);
    }

    public SignalOptions withRateHz(double rate) {
        return new SignalOptions(OptionalDouble.of(rate), unit, columns);
    }

    public SignalOptions withUnit(VoltageUnit given) {
        return new SignalOptions(rateHz, Optional.of(given), columns);
    }

    public SignalOptions withColumn(String heading, String content) {
        var all = new HashMap<>(columns);
        all.put(heading, content);
        return new SignalOptions(rateHz, unit, all);
    }
}
