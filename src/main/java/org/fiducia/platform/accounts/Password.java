package org.fiducia.platform.accounts;

import java.nio.charset.StandardCharsets;
import org.fiducia.core.BadInputException;
import org.springframework.security.crypto.bcrypt.BCrypt;

/** A new password that is neither too short nor too long. */
public record Password(String text) {
    public static final int MIN_LENGTH = 10;

    /** bcrypt ignores any further bytes. */
    private static final int MAX_BYTES = 72;

    public Password {
        if (text.length() < MIN_LENGTH) {
            throw new BadInputException("A password needs at least " + MIN_LENGTH + " characters.");
        }
        if (isTooLong(text)) {
            throw new BadInputException(
                    "A password can have at most " + MAX_BYTES + " characters, or fewer if it has accents.");
        }
    }

    String hash() {
        return BCrypt.hashpw(text, BCrypt.gensalt());
    }

    static boolean matches(String typed, String hash) {
        return !isTooLong(typed) && BCrypt.checkpw(typed, hash);
    }

    private static boolean isTooLong(String text) {
        return text.getBytes(StandardCharsets.UTF_8).length > MAX_BYTES;
    }

    @Override
    public String toString() {
        return "(a password)";
    }
}
