package org.fiducia.core.formats.channel;

import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Collectors;

/** Recognizes the spellings of units of voltage. */
public final class VoltageUnitNames {
    private VoltageUnitNames() {}

    /** The size of the unit in millivolts; empty if it is not a voltage. */
    public static OptionalDouble millivoltsPer(String unit) {
        return switch (unit.strip().toLowerCase(Locale.ROOT)) {
            case "v", "volt", "volts" -> OptionalDouble.of(1e3);
            case "mv", "millivolt", "millivolts" -> OptionalDouble.of(1);
            case "uv", "µv", "μv", "microvolt", "microvolts" -> OptionalDouble.of(1e-3);
            case "nv", "nanovolt", "nanovolts" -> OptionalDouble.of(1e-6);
            default -> OptionalDouble.empty();
        };
    }

    public static double requireMillivoltsPer(String unit, String lead) {
        return millivoltsPer(unit)
                .orElseThrow(() -> new FileFormatException("the unit of lead " + lead + " is "
                        + FileFormatException.quoted(unit) + ", and a voltage is needed"));
    }

    public static String leftOutWarning(String signal, String unit) {
        return unit.isBlank()
                ? "signal " + signal + " states no unit and is left out"
                : "signal " + signal + " is in " + unit + ", not a voltage, and is left out";
    }

    public static FileFormatException noVoltageAmong(List<String> units) {
        return new FileFormatException("it holds no signal in volts, mV or uV, only in "
                + units.stream().distinct().map(FileFormatException::quoted).collect(Collectors.joining(", ")));
    }
}
