package org.fiducia.platform.accounts;

import java.security.SecureRandom;
import java.util.Base64;

/** Random secrets for tokens and links. With 256 bits there is nothing to guess, so a fast hash protects them. */
final class Secrets {
    private static final SecureRandom RANDOM = new SecureRandom();

    private Secrets() {}

    static String next() {
        var bytes = new byte[32];
        RANDOM.nextBytes(bytes);
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }
}
