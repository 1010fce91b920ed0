package org.fiducia.core.formats.channel;

import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Collectors;

/** Units of voltage as files spell them. */
public final class Volts {
    private Volts() {}

    /** How many millivolts one of the unit is; empty if it is no voltage. */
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
                .orElseThrow(() -> new Refusal(
                        "the unit of lead " + lead + " is " + Refusal.quoted(unit) + ", and a voltage is needed"));
    }

    public static String leftOut(String signal, String unit) {
        return unit.isBlank()
                ? "signal " + signal + " states no unit and is left out"
                : "signal " + signal + " is in " + unit + ", not a voltage, and is left out";
    }

    public static Refusal noneAmong(List<String> units) {
        return new Refusal("it holds no signal in volts, mV or uV, only in "
                + units.stream().distinct().map(Refusal::quoted).collect(Collectors.joining(", ")));
    }
}
