package org.fiducia.core;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** An enum whose constants appear in tables and JSON, in lower case. */
public interface Keyed {
    String name();

    /** The name in lower case, such as {@code no_quorum}. */
    default String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    static <E extends Enum<E> & Keyed> Optional<E> find(Class<E> type, String key) {
        return Arrays.stream(type.getEnumConstants())
                .filter(each -> each.key().equalsIgnoreCase(key))
                .findFirst();
    }
}
