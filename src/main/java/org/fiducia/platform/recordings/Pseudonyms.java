package org.fiducia.platform.recordings;

import java.security.SecureRandom;

/** Random names, which tell nothing of what they stand for. */
public final class Pseudonyms {
    /** It leaves out the letters and digits that look alike. */
    private static final String ALPHABET = "23456789abcdefghjkmnpqrstuvwxyz";

    private static final int LENGTH = 10;
    private static final SecureRandom RANDOM = new SecureRandom();

    private Pseudonyms() {}

    public static String next(String kind) {
        var name = new StringBuilder(kind).append('-');
        RANDOM.ints(LENGTH, 0, ALPHABET.length()).forEach(i -> name.append(ALPHABET.charAt(i)));
        return name.toString();
    }
}
