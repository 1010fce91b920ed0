package org.fiducia.platform.backup;

import static java.util.stream.Collectors.joining;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;

/** The SHA-256 of each file in a backup, in the form that {@code sha256sum --check} reads. */
final class Checksums {
    static final String FILE = "SHA256SUMS";

    private final Map<String, String> byFile = new TreeMap<>();

    static Checksums read(byte[] text) {
        var checksums = new Checksums();
        new String(text, StandardCharsets.UTF_8)
                .lines()
                .map(line -> line.split(" {2}", 2))
                .filter(parts -> parts.length == 2)
                .forEach(parts -> checksums.byFile.put(parts[1], parts[0]));
        return checksums;
    }

    static MessageDigest digest() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has SHA-256", e);
        }
    }

    void add(String file, byte[] hash) {
        byFile.put(file, HexFormat.of().formatHex(hash));
    }

    boolean match(String file, byte[] hash) {
        return HexFormat.of().formatHex(hash).equals(byFile.get(file));
    }

    byte[] text() {
        return byFile.entrySet().stream()
                .map(file -> file.getValue() + "  " + file.getKey() + "\n")
                .collect(joining())
                .getBytes(StandardCharsets.UTF_8);
    }
}
