package org.fiducia.platform.privacy;

import java.util.List;
import java.util.Optional;
import org.fiducia.core.BadInputException;
import org.fiducia.core.paper.text.Header;
import org.fiducia.platform.Texts;
import org.jspecify.annotations.Nullable;

/** What a page's header says. It identifies the patient, so {@link #toString} shows none of it. What is not there is empty or null. */
public record HeaderText(
        String id,
        String name,
        String birthDate,
        String sex,
        String date,
        @Nullable Double qtMs,
        @Nullable Double rateBpm,
        @Nullable Double speedMmPerS,
        @Nullable Double gainMmPerMv) {
    public static final HeaderText NONE = new HeaderText("", "", "", "", "", null, null, null, null);

    static final List<String> COLUMNS = List.of(
            "id",
            "name",
            "birth_date",
            "sex",
            "date",
            "machine_qt_ms",
            "machine_rate_bpm",
            "speed_mm_per_s",
            "gain_mm_per_mv");

    static HeaderText of(Header read) {
        return new HeaderText(
                text(read.id()),
                text(read.name()),
                text(read.birthDate()),
                text(read.sex()),
                text(read.date()),
                number(read.qtMs()),
                number(read.rateBpm()),
                read.speedMmPerSecond(),
                read.gainMmPerMv());
    }

    /** Validates the text that a person confirms. No refusal quotes what they typed. */
    HeaderText validated() {
        return new HeaderText(
                typed("The id", id),
                typed("The name", name),
                typed("The birth date", birthDate),
                typed("The sex", sex),
                typed("The date", date),
                within("The QT", qtMs, 100, 1_000),
                within("The rate", rateBpm, 10, 400),
                within("The speed", speedMmPerS, 5, 200),
                within("The gain", gainMmPerMv, 1, 100));
    }

    /** In the order of {@link #COLUMNS}. */
    List<Object> cells() {
        return List.of(
                id,
                name,
                birthDate,
                sex,
                date,
                Optional.ofNullable(qtMs),
                Optional.ofNullable(rateBpm),
                Optional.ofNullable(speedMmPerS),
                Optional.ofNullable(gainMmPerMv));
    }

    @Override
    public String toString() {
        return "a header";
    }

    private static String text(@Nullable String read) {
        return read == null ? "" : read;
    }

    private static @Nullable Double number(@Nullable Integer read) {
        return read == null ? null : read.doubleValue();
    }

    private static String typed(String field, String text) {
        return Texts.optional(field, text, Texts.MAX_NAME_LENGTH);
    }

    private static @Nullable Double within(String field, @Nullable Double value, int least, int most) {
        if (value != null && !(value >= least && value <= most)) {
            throw new BadInputException(field + " must lie between " + least + " and " + most + ", or be left empty.");
        }
        return value;
    }
}
