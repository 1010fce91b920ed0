package org.fiducia.core.benchmark;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.formats.reference.Reference;
import org.fiducia.core.formats.reference.ReferenceFlag;
import org.fiducia.core.formats.reference.ReferenceRow;
import org.jspecify.annotations.Nullable;

/** Sorts a reference's beats into groups: by their QT, by their T wave, and by what is known of their records. */
final class BeatGroups {
    static final String QT_BAND = "qt_band";
    static final String T_WAVE = "t_wave";
    static final List<String> BUILT_IN = List.of(QT_BAND, T_WAVE);

    /** Each band holds the QTs from the end of the one before it, up to but not including its own end. */
    private static final List<Integer> BAND_ENDS_MS = List.of(350, 400, 450, 500);

    private BeatGroups() {}

    /** By column and then by value. No group is empty. */
    static Map<String, Map<String, List<ReferenceRow>>> of(
            Reference reference, Measurements measured, RecordGroups records) {
        var columns = new LinkedHashMap<String, Map<String, List<ReferenceRow>>>();
        records.columns()
                .forEach((column, values) -> columns.put(
                        column,
                        reference.rows().stream()
                                .collect(groupingBy(
                                        row -> values.getOrDefault(row.id().record(), RecordGroups.UNKNOWN),
                                        TreeMap::new,
                                        toList()))));
        var bands = new LinkedHashMap<String, List<ReferenceRow>>();
        QtErrors.withQt(reference)
                .collect(groupingBy(BeatGroups::band, TreeMap::new, toList()))
                .forEach((band, rows) -> bands.put(bandName(band), rows));
        columns.put(QT_BAND, bands);
        var low = lowTWaves(measured);
        columns.put(
                T_WAVE,
                QtErrors.withQt(reference)
                        .collect(groupingBy(row -> tWave(row, low.get(row.id())), TreeMap::new, toList())));
        return columns;
    }

    private static int band(ReferenceRow row) {
        return (int) BAND_ENDS_MS.stream()
                .filter(endMs -> requireNonNull(row.qt()).toDouble() >= endMs)
                .count();
    }

    private static String bandName(int band) {
        if (band == 0) {
            return "under_" + BAND_ENDS_MS.get(0);
        }
        return BAND_ENDS_MS.get(band - 1)
                + (band == BAND_ENDS_MS.size() ? "_and_over" : "_to_" + BAND_ENDS_MS.get(band));
    }

    /** As the original shows it, and without one as the submitted signal does. */
    private static Map<BeatId, Boolean> lowTWaves(Measurements measured) {
        var low = new HashMap<BeatId, Boolean>();
        measured.beats().stream()
                .filter(beat -> measured.fromSignals() && beat.hasQt())
                .forEach(beat -> low.put(beat.id(), beat.lowTWave()));
        measured.originalBeats()
                .forEach(beat -> Optional.ofNullable(beat.lowTWave()).ifPresent(known -> low.put(beat.id(), known)));
        return low;
    }

    /** Referees give a group T-end where the measuring lead shows no T wave. */
    private static String tWave(ReferenceRow row, @Nullable Boolean low) {
        if (row.flags().contains(ReferenceFlag.GROUP_T_END)) {
            return "low";
        }
        return low == null ? RecordGroups.UNKNOWN : low ? "low" : "normal";
    }
}
