package org.fiducia.core.formats.reference;

import static org.fiducia.core.ecg.Landmark.Q_ONSET;
import static org.fiducia.core.ecg.Landmark.T_END;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.stats.Interval;
import org.fiducia.core.stats.QtCorrection;
import org.fiducia.core.stats.WeightedEstimate;
import org.jspecify.annotations.Nullable;

/** A column of the reference table, with what it means. CSV, JSON and the workbook are all written from these. */
public final class ReferenceColumn {
    private final String name;
    private final String meaning;
    private final Function<ReferenceRow, Optional<?>> cell;

    private ReferenceColumn(String name, String meaning, Function<ReferenceRow, Optional<?>> cell) {
        this.name = name;
        this.meaning = meaning;
        this.cell = cell;
    }

    public String name() {
        return name;
    }

    /** The column's description, for someone who has not read the protocol. */
    public String meaning() {
        return meaning;
    }

    /** A text, an {@code Integer} or a {@code Millis}; null for an empty cell. */
    public @Nullable Object cell(ReferenceRow row) {
        return cell.apply(row).orElse(null);
    }

    public static List<@Nullable Object> cells(List<ReferenceColumn> columns, ReferenceRow row) {
        var cells = new ArrayList<@Nullable Object>(columns.size());
        columns.forEach(column -> cells.add(column.cell(row)));
        return cells;
    }

    /** The columns that every reference has, then those of any further landmarks. */
    static List<ReferenceColumn> of(List<Landmark> landmarks) {
        var columns = new ArrayList<>(List.of(
                new ReferenceColumn(
                        "record",
                        "The recording's name.",
                        row -> Optional.of(row.id().record())),
                new ReferenceColumn(
                        "beat",
                        "The beat's number among those chosen in the recording, from 1.",
                        row -> Optional.of(row.id().beat())),
                new ReferenceColumn("lead", "The lead in which the beat was measured.", row -> Optional.of(row.lead())),
                time(Q_ONSET),
                time(T_END),
                interval(Interval.QT),
                status(Q_ONSET),
                status(T_END),
                new ReferenceColumn(
                        "rr_ms",
                        "The distance to the preceding R peak. Empty where there is none.",
                        row -> Optional.ofNullable(row.rr())),
                new ReferenceColumn(
                        "qtc_bazett_ms",
                        "QT divided by the square root of RR in seconds.",
                        row -> row.qtc(QtCorrection.BAZETT)),
                new ReferenceColumn(
                        "qtc_fridericia_ms",
                        "QT divided by the cube root of RR in seconds.",
                        row -> row.qtc(QtCorrection.FRIDERICIA)),
                spread(Q_ONSET),
                spread(T_END),
                round(Q_ONSET),
                round(T_END),
                flags(),
                weighted(Q_ONSET),
                weighted(T_END),
                new ReferenceColumn(
                        "qt_weighted_ms",
                        "The QT between the two second estimates.",
                        row -> row.weighted(Interval.QT))));
        landmarks.stream()
                .filter(Landmark::isOptional)
                .forEach(landmark -> columns.addAll(List.of(
                        time(landmark), status(landmark), spread(landmark), round(landmark), weighted(landmark))));
        Interval.between(landmarks).stream()
                .filter(interval -> interval != Interval.QT)
                .forEach(interval -> columns.add(interval(interval)));
        return List.copyOf(columns);
    }

    static ReferenceColumn status(Landmark landmark) {
        var meaning = "The status of the " + landmark.label()
                + ": agreed; disputed (no agreement, and the value is the centre);"
                + " adjudicated (set by a coordinator); unmeasurable; or pending (marks are owed, and the value is provisional).";
        return ofValue(
                prefix(landmark) + "_status",
                meaning,
                landmark,
                value -> value.status().key());
    }

    static ReferenceColumn spread(Landmark landmark) {
        var meaning = "The standard deviation of the marks that give the " + landmark.label() + ".";
        return ofValue(prefix(landmark) + "_spread_ms", meaning, landmark, ReferenceValue::spread);
    }

    static ReferenceColumn round(Landmark landmark) {
        var meaning = "The last round that asked for the " + landmark.label() + ".";
        return ofValue(prefix(landmark) + "_round", meaning, landmark, ReferenceValue::round);
    }

    static ReferenceColumn weighted(Landmark landmark) {
        var meaning = "A second estimate of the " + landmark.label() + ", which corrects for each referee's bias and"
                + " weights by their precision. It is not the reference. Empty with fewer than "
                + WeightedEstimate.FEWEST_BEATS + " beats.";
        return ofValue(landmark.key() + "_weighted_ms", meaning, landmark, ReferenceValue::weighted);
    }

    static ReferenceColumn flags() {
        var meaning =
                "group_t_end: the T-end is the latest among all leads. outliers_dropped: marks beyond D2 were left"
                        + " out. program_round: the panel marked again after seeing programs' marks. out_of_order: the values are not in their natural order.";
        return new ReferenceColumn(
                "flags",
                meaning,
                row -> row.flags().isEmpty()
                        ? Optional.empty()
                        : Optional.of(row.flags().stream()
                                .sorted()
                                .map(ReferenceFlag::key)
                                .collect(Collectors.joining(" "))));
    }

    private static ReferenceColumn time(Landmark landmark) {
        var meaning = "The " + landmark.label() + ", in ms from the start of the recording: the centre of the referees'"
                + " marks, unless adjudicated. Empty if unmeasurable.";
        return ofValue(landmark.column(), meaning, landmark, ReferenceValue::time);
    }

    private static ReferenceColumn interval(Interval interval) {
        var meaning = interval.label() + ": the " + interval.to().label() + " minus the "
                + interval.from().label() + ".";
        return new ReferenceColumn(interval.column(), meaning, row -> row.interval(interval));
    }

    private static ReferenceColumn ofValue(
            String name, String meaning, Landmark landmark, Function<ReferenceValue, @Nullable Object> part) {
        return new ReferenceColumn(name, meaning, row -> row.value(landmark).map(part));
    }

    private static String prefix(Landmark landmark) {
        return switch (landmark) {
            case Q_ONSET -> "q";
            case T_END -> "t";
            default -> landmark.key();
        };
    }
}
