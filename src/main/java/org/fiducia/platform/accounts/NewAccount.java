package org.fiducia.platform.accounts;

import java.util.Locale;
import org.fiducia.core.BadInputException;
import org.fiducia.platform.Texts;

/** What a person types to get an account. */
public record NewAccount(String username, String displayName, Password password) {
    public NewAccount {
        username = normalized(username);
        if (!isUsername(username)) {
            throw new BadInputException(
                    "A username has 2 to 100 letters (a to z), digits or the signs . _ - + @, and no spaces. An email address will do.");
        }
        displayName = Texts.name("Your name", displayName);
    }

    static boolean isUsername(String text) {
        return text.matches("[a-z0-9][a-z0-9._@+-]{1,99}");
    }

    static String normalized(String username) {
        return username.strip().toLowerCase(Locale.ROOT);
    }
}
