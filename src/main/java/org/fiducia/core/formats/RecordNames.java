package org.fiducia.core.formats;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * Resolves a name to a known record. Case does not matter, and the last parts of a path are enough if they are unique:
 * {@code S0010_RE} finds {@code patient001/s0010_re}, and the other way round. Names in different folders, such as
 * {@code a/1} and {@code b/1}, never match.
 */
public final class RecordNames {
    private final Map<String, List<String>> byWholeName = new HashMap<>();
    private final Map<String, List<String>> byPathSuffix = new HashMap<>();

    public RecordNames(Collection<String> known) {
        for (var name : new LinkedHashSet<>(known)) {
            var key = key(name);
            byWholeName.computeIfAbsent(key, unused -> new ArrayList<>()).add(name);
            for (var ending : pathSuffixes(key)) {
                byPathSuffix
                        .computeIfAbsent(ending, unused -> new ArrayList<>())
                        .add(name);
            }
        }
    }

    /** The normal form of a name: lower case, with forward slashes. */
    public static String key(String name) {
        var key = Normalizer.normalize(name.strip(), Normalizer.Form.NFC)
                .replace('\\', '/')
                .toLowerCase(Locale.ROOT);
        return key.startsWith("./") ? key.substring(2) : key;
    }

    /** The known name that matches; empty if none does, or several do. */
    public Optional<String> find(String name) {
        var candidates = candidates(name);
        return candidates.size() == 1 ? Optional.of(candidates.get(0)) : Optional.empty();
    }

    /** The known names that fit best: none if the record is unknown, several if the name is ambiguous. */
    public List<String> candidates(String name) {
        var key = key(name);
        var same = byWholeName.get(key);
        if (same != null) {
            return same.contains(name) ? List.of(name) : List.copyOf(same);
        }
        var longer = byPathSuffix.get(key);
        if (longer != null) {
            return List.copyOf(longer);
        }
        return pathSuffixes(key).stream()
                .filter(byWholeName::containsKey)
                .findFirst()
                .map(ending -> List.copyOf(byWholeName.getOrDefault(ending, List.of())))
                .orElse(List.of());
    }

    /** Why {@link #find} returned nothing, as the end of a sentence. */
    public String whyNotFound(String name) {
        var candidates = candidates(name);
        if (candidates.isEmpty()) {
            return "there is no record \"" + name + "\"";
        }
        var some = String.join(" or ", candidates.subList(0, Math.min(3, candidates.size())));
        return "\"" + name + "\" could be " + some + "; give the record's whole name";
    }

    /** Longest first. */
    private static List<String> pathSuffixes(String key) {
        var endings = new ArrayList<String>();
        for (int slash = key.indexOf('/'); slash >= 0; slash = key.indexOf('/', slash + 1)) {
            endings.add(key.substring(slash + 1));
        }
        return endings;
    }
}
