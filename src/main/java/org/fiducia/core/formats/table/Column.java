package org.fiducia.core.formats.table;

import java.util.List;
import java.util.stream.Stream;

/**
 * A column that a reader looks for. Case, spaces, punctuation and a unit do not matter, so {@code q_onset_ms} also
 * finds {@code Q-onset (s)}. If several headings match, the one with the earliest synonym is used.
 */
public final class Column {
    private final String name;
    private final List<String> keys;

    private Column(String name, List<String> keys) {
        this.name = name;
        this.keys = keys;
    }

    public static Column named(String name, String... synonyms) {
        var wordings = Stream.concat(Stream.of(name), Stream.of(synonyms));
        return new Column(name, wordings.map(Heading::keyOf).distinct().toList());
    }

    public String name() {
        return name;
    }

    List<String> keys() {
        return keys;
    }

    @Override
    public String toString() {
        return name;
    }
}
