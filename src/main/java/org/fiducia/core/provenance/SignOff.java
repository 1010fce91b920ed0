package org.fiducia.core.provenance;

import static java.util.stream.Collectors.joining;

import java.util.Collections;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * The statement that a coordinator signs for a release. It is stored as the text of an audit entry.
 *
 * @param hashes the SHA-256 of each file, by its name
 */
public record SignOff(int release, SortedMap<String, String> hashes) {
    /** The audit entry's action. */
    public static final String ACTION = "Signed off a release";

    private static final Pattern RELEASE = Pattern.compile("^Release (\\d{1,9})\\.");
    private static final Pattern FILE = Pattern.compile(" (\\S+): ([0-9a-f]{64})\\.");

    public SignOff {
        hashes = Collections.unmodifiableSortedMap(new TreeMap<>(hashes));
    }

    /** Empty if the text is not a sign-off's. */
    public static Optional<SignOff> parse(String text) {
        var hashes = new TreeMap<String, String>();
        FILE.matcher(text).results().forEach(file -> hashes.put(file.group(1), file.group(2)));
        return RELEASE.matcher(text)
                .results()
                .findFirst()
                .map(release -> new SignOff(Integer.parseInt(release.group(1)), hashes));
    }

    public String text() {
        return "Release " + release + "."
                + hashes.entrySet().stream()
                        .map(file -> " " + file.getKey() + ": " + file.getValue() + ".")
                        .collect(joining());
    }
}
