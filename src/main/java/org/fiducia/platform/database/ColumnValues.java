package org.fiducia.platform.database;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.fiducia.core.Keyed;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.jooq.Condition;
import org.jooq.Field;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;

/** Converts between the schema's column values and the core's types. */
public final class ColumnValues {
    private static final Map<String, Landmark> LANDMARKS =
            Arrays.stream(Landmark.values()).collect(Collectors.toUnmodifiableMap(Landmark::key, landmark -> landmark));

    private ColumnValues() {}

    public static @Nullable Millis millis(@Nullable Long nanos) {
        return nanos == null ? null : new Millis(nanos);
    }

    public static @Nullable Long nanos(@Nullable Millis time) {
        return time == null ? null : time.nanos();
    }

    public static <E extends Enum<E> & Keyed> E keyed(Class<E> type, String key) {
        return Enum.valueOf(type, key.toUpperCase(Locale.ROOT));
    }

    /**
     * A condition for any number of ids. It avoids {@code = any}, with which PostgreSQL may scan all ids for every
     * row.
     */
    public static Condition isAmong(Field<Long> id, Collection<Long> ids) {
        return DSL.condition("{0} in (select unnest({1}))", id, DSL.val(ids.toArray(Long[]::new)));
    }

    public static Landmark landmark(String key) {
        return requireNonNull(LANDMARKS.get(key), key);
    }

    public static List<Landmark> landmarks(String[] keys) {
        return Arrays.stream(keys).map(ColumnValues::landmark).toList();
    }

    public static String[] keys(Collection<Landmark> landmarks) {
        return landmarks.stream().sorted().map(Landmark::key).toArray(String[]::new);
    }
}
