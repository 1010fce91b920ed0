package org.fiducia.core.benchmark;

import java.util.Comparator;
import java.util.Optional;
import java.util.regex.Pattern;
import org.fiducia.core.formats.RecordNames;

/** The part of a record that starts at a given second: one printed page, or the signal that was digitized from it. */
public record Part(String record, int fromSeconds) implements Comparable<Part> {
    private static final Pattern LATER = Pattern.compile("(.+)_from_(\\d{1,7})s", Pattern.CASE_INSENSITIVE);

    static Optional<Part> named(String name, RecordNames records) {
        var later = LATER.matcher(name);
        return records.find(name)
                .map(record -> new Part(record, 0))
                .or(() -> later.matches()
                        ? records.find(later.group(1)).map(record -> new Part(record, Integer.parseInt(later.group(2))))
                        : Optional.empty());
    }

    /** Its files' name, without an extension. */
    public String name() {
        return fromSeconds == 0 ? record : record + "_from_" + fromSeconds + "s";
    }

    double fromMs() {
        return 1000.0 * fromSeconds;
    }

    @Override
    public int compareTo(Part other) {
        return Comparator.comparing(Part::record)
                .thenComparingInt(Part::fromSeconds)
                .compare(this, other);
    }
}
