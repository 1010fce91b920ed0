package org.fiducia.core.formats.signal;

import java.util.Arrays;
import java.util.Optional;
import org.fiducia.core.formats.channel.VoltageUnitNames;

/** A unit that a user can give for a table's samples. */
public enum VoltageUnit {
    VOLT("V"),
    MILLIVOLT("mV"),
    MICROVOLT("uV");

    private final String symbol;

    VoltageUnit(String symbol) {
        this.symbol = symbol;
    }

    /** From a symbol or a name, in any case. */
    public static Optional<VoltageUnit> of(String text) {
        return Arrays.stream(values())
                .filter(unit ->
                        VoltageUnitNames.millivoltsPer(unit.symbol).equals(VoltageUnitNames.millivoltsPer(text)))
                .findFirst();
    }

    public String symbol() {
        return symbol;
    }
}
