package org.fiducia.core.formats.aecg;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.fiducia.core.ecg.LeadNames;
import org.fiducia.core.formats.channel.FileFormatException;
import org.fiducia.core.formats.channel.TextNumbers;
import org.fiducia.core.formats.xml.XmlElement;

/** The data types and codes of HL7 version 3 that an aECG uses. */
final class Hl7 {
    static final String LEAD = "MDC_ECG_LEAD_";
    static final String ABSOLUTE = "TIME_ABSOLUTE";
    static final String RELATIVE = "TIME_RELATIVE";

    /** The code for a lead that has no code of its own. Its name is then in {@code displayName}. */
    private static final String UNSPECIFIED_LEAD = LEAD + "CONFIG";

    private static final Pattern TIMESTAMP = Pattern.compile("(\\d{8}(?:\\d\\d){0,3})(\\.\\d{1,9})?([-+]\\d{2,4}|Z)?");

    private Hl7() {}

    static String code(XmlElement element) {
        return element.first("code").map(code -> code.attribute("code")).orElse("");
    }

    static String leadName(XmlElement coded) {
        var code = code(coded);
        var shown = coded.require("code").attribute("displayName");
        return code.equals(UNSPECIFIED_LEAD) && !shown.isEmpty()
                ? shown
                : LeadNames.standard(code.startsWith(LEAD) ? code.substring(LEAD.length()) : code);
    }

    static String leadCode(String name) {
        if (name.equals("-aVR")) {
            return LEAD + "AVRneg";
        }
        boolean coded = LeadNames.isKnown(name) || List.of("X", "Y", "Z").contains(name);
        return coded ? LEAD + name.toUpperCase(Locale.ROOT) : UNSPECIFIED_LEAD;
    }

    /** Some devices write the decimal mark of their country. */
    static double number(XmlElement quantity, String what) {
        return TextNumbers.decimal(quantity.attribute("value").replace(',', '.'), what);
    }

    /** A duration, from a value and a unit. */
    static double seconds(XmlElement quantity) {
        double value = number(quantity, "the time in <" + quantity.name() + ">");
        if (value == 0) {
            return 0;
        }
        return switch (quantity.attribute("unit")) {
            case "s" -> value;
            case "ms" -> value / 1e3;
            case "us" -> value / 1e6;
            case "min" -> value * 60;
            default ->
                throw new FileFormatException(
                        "a time is in " + FileFormatException.quoted(quantity.attribute("unit")) + ", not in s or ms");
        };
    }

    /**
     * The time in seconds, ignoring the time zone. Only differences within one file matter, and zones are often
     * inconsistent.
     */
    static BigDecimal instant(XmlElement timestamp) {
        var text = timestamp.attribute("value");
        var parts = TIMESTAMP.matcher(text);
        var notOne = FileFormatException.quoted(text) + " is not a date and time";
        FileFormatException.require(parts.matches(), notOne);
        var digits = parts.group(1) + "000000";
        try {
            var time = LocalDateTime.of(
                    Integer.parseInt(digits, 0, 4, 10),
                    Integer.parseInt(digits, 4, 6, 10),
                    Integer.parseInt(digits, 6, 8, 10),
                    Integer.parseInt(digits, 8, 10, 10),
                    Integer.parseInt(digits, 10, 12, 10),
                    Integer.parseInt(digits, 12, 14, 10));
            var fraction = parts.group(2) == null ? BigDecimal.ZERO : new BigDecimal(parts.group(2));
            return fraction.add(BigDecimal.valueOf(time.toEpochSecond(ZoneOffset.UTC)));
        } catch (DateTimeException e) {
            throw new FileFormatException(notOne, e);
        }
    }
}
