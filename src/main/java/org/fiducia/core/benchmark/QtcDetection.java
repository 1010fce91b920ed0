package org.fiducia.core.benchmark;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.formats.fields.JsonObject;
import org.fiducia.core.formats.reference.Reference;
import org.fiducia.core.stats.Figure;
import org.fiducia.core.stats.QtCorrection;

/**
 * How well an entry tells the beats whose QTc is over a limit in the reference from the rest. A beat that the entry does
 * not measure counts as wrong.
 *
 * @param over the beats over the limit in the reference
 * @param found those of them that the entry also puts over it
 * @param others the beats at or under the limit in the reference
 * @param cleared those of them that the entry does too
 */
public record QtcDetection(QtCorrection correction, int limitMs, int over, int found, int others, int cleared) {
    private static final List<Integer> LIMITS_MS = List.of(450, 480, 500);

    /** Where the reference has no RR, the original's is used, and without that the beat is left out. The entry's own RR corrects its QT if it has one. */
    static List<QtcDetection> all(Reference reference, Measurements measured) {
        record Qts(double referenceMs, double referenceRrMs, double entryMs, double entryRrMs) {}
        var originalRrs = new HashMap<BeatId, Millis>();
        measured.originalBeats()
                .forEach(beat -> Optional.ofNullable(beat.rr()).ifPresent(rr -> originalRrs.put(beat.id(), rr)));
        var byBeat = measured.byBeat();
        var beats = QtErrors.withQt(reference)
                .flatMap(row -> Optional.ofNullable(row.rr())
                        .or(() -> Optional.ofNullable(originalRrs.get(row.id())))
                        .map(rr -> {
                            var entry =
                                    Optional.ofNullable(byBeat.get(row.id())).map(Measurements.Beat::entry);
                            return new Qts(
                                    requireNonNull(row.qt()).toDouble(), rr.toDouble(),
                                    entry.map(Reading::qt).map(Millis::toDouble).orElse(Double.NaN),
                                            entry.map(Reading::rr).orElse(rr).toDouble());
                        })
                        .stream())
                .toList();
        var all = new ArrayList<QtcDetection>();
        for (var correction : QtCorrection.values()) {
            for (int limitMs : LIMITS_MS) {
                var byLimit = beats.stream()
                        .collect(Collectors.partitioningBy(
                                beat -> correction.correctedMs(beat.referenceMs, beat.referenceRrMs) > limitMs,
                                mapping(beat -> correction.correctedMs(beat.entryMs, beat.entryRrMs), toList())));
                var over = byLimit.getOrDefault(true, List.of());
                var others = byLimit.getOrDefault(false, List.of());
                all.add(new QtcDetection(
                        correction,
                        limitMs,
                        over.size(),
                        (int) over.stream().filter(ms -> ms > limitMs).count(),
                        others.size(),
                        (int) others.stream().filter(ms -> ms <= limitMs).count()));
            }
        }
        return all;
    }

    public Figure<Double> sensitivity() {
        return share(found, over, "no QTc of the reference is over the limit");
    }

    public Figure<Double> specificity() {
        return share(cleared, others, "no QTc of the reference is under the limit");
    }

    /** Such as "Bazett over 450 ms". */
    public static String label(QtCorrection correction, int limitMs) {
        return (correction == QtCorrection.BAZETT ? "Bazett" : "Fridericia") + " over " + limitMs + " ms";
    }

    JsonObject json() {
        return named(correction, limitMs)
                .and("over", over)
                .and("found", found)
                .and("others", others)
                .and("cleared", cleared)
                .and("sensitivity", sensitivity().known())
                .and("specificity", specificity().known());
    }

    static JsonObject named(QtCorrection correction, int limitMs) {
        return JsonObject.of("correction", correction.name().toLowerCase(Locale.ROOT))
                .and("limit_ms", limitMs);
    }

    private Figure<Double> share(int right, int all, String whyNone) {
        if (all == 0) {
            return Figure.missing(over + others == 0 ? "the reference has no RR" : whyNone);
        }
        return Figure.of((double) right / all);
    }
}
