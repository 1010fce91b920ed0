package org.fiducia.platform;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;
import org.fiducia.core.BadInputException;

/** Checks on what people type, and wording that several features share. */
public final class Texts {
    public static final int MAX_NAME_LENGTH = 200;
    public static final int MAX_NOTE_LENGTH = 2_000;

    private static final Pattern INVISIBLE_ENDS = Pattern.compile("^[\\p{Z}\\p{Cf}]+|[\\p{Z}\\p{Cf}]+$");

    private Texts() {}

    /** Validates a one-line name, and normalizes it as a table reader does: composed accents, no invisible ends. */
    public static String name(String field, String typed) {
        var composed = Normalizer.normalize(optional(field, typed, MAX_NAME_LENGTH), Normalizer.Form.NFC);
        var name = required(field, INVISIBLE_ENDS.matcher(composed).replaceAll(""), MAX_NAME_LENGTH);
        if (name.chars().anyMatch(Character::isISOControl)) {
            throw new BadInputException(field + " must be on one line.");
        }
        return name;
    }

    /** Validates the reason for a change, which goes into the audit trail. */
    public static String reason(String typed) {
        return required("The reason", typed, MAX_NOTE_LENGTH);
    }

    /** As {@link #reason}, but the reason may be empty. */
    public static String optionalReason(String typed) {
        return optional("The reason", typed, MAX_NOTE_LENGTH);
    }

    public static String required(String field, String typed, int maxLength) {
        if (typed.isBlank()) {
            throw new BadInputException(field + " cannot be empty.");
        }
        return optional(field, typed, maxLength);
    }

    public static String optional(String field, String typed, int maxLength) {
        if (typed.length() > maxLength) {
            throw new BadInputException(field + " can have at most " + maxLength + " characters.");
        }
        if (typed.indexOf('\0') >= 0) {
            throw new BadInputException(field + " holds a null character, which cannot be stored.");
        }
        return typed.strip();
    }

    /** Returns the number with its noun, such as "1 beat" or "2 beats". */
    public static String count(long number, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
    }
}
