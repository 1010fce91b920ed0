package org.fiducia.core.benchmark;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.fiducia.core.BadInputException;
import org.fiducia.core.benchmark.signals.Alignment;
import org.fiducia.core.benchmark.signals.ReferenceBeatFinder;
import org.fiducia.core.benchmark.signals.TWaveShape;
import org.fiducia.core.delineation.MeasuredBeat;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.formats.reference.ReferenceRow;

/** Measures a reference's beats in the originals alone, so that no entry can change which beats count. */
final class OriginalMeasurer {
    /** The ruler reads the 10 s that hold a beat and this much on either side, so that no beat is cut off. */
    private static final double REACH_MS = 2_000;

    private static final double PAGE_MS = 10_000;

    private OriginalMeasurer() {}

    /** With the ruler's QTs. The rows are of one record; an original that cannot be read gives nothing. */
    static List<OriginalBeat> withRuler(List<ReferenceRow> rows, Originals originals) {
        var finders = new HashMap<Long, Map.Entry<Passage, ReferenceBeatFinder>>();
        return each(rows, originals, (row, original) -> {
            double timeMs = row.time(Landmark.Q_ONSET)
                    .or(() -> row.time(Landmark.T_END))
                    .map(Millis::toDouble)
                    .orElse(0.0);
            // Beats that lie close together share an excerpt.
            var excerpt = finders.computeIfAbsent((long) (timeMs / PAGE_MS), page -> {
                var passage = original.read(page * PAGE_MS - REACH_MS, (page + 1) * PAGE_MS + REACH_MS);
                return Map.entry(passage, new ReferenceBeatFinder(passage.signal()));
            });
            var passage = excerpt.getKey();
            var found = excerpt.getValue().find(row, Alignment.stated(passage.startMs()));
            var reading = found.map(beat -> Reading.of(beat, passage.startMs()));
            var low = isLow(row, passage)
                    .or(() -> found.filter(beat -> beat.tWave().isPresent()).map(MeasuredBeat::hasLowTWave));
            return new OriginalBeat(
                    row.id(),
                    reading.map(Reading::qt).orElse(null),
                    reading.map(Reading::rr).orElse(null),
                    low.orElse(null));
        });
    }

    /** Only the height of the T waves, which takes far less time. */
    static List<OriginalBeat> withoutRuler(List<ReferenceRow> rows, Originals originals) {
        return each(
                rows,
                originals,
                (row, original) -> new OriginalBeat(
                        row.id(),
                        null,
                        null,
                        BeatTrace.window(row, null)
                                .flatMap(window -> isLow(row, original.read(window.low(), window.high())))
                                .orElse(null)));
    }

    private static List<OriginalBeat> each(
            List<ReferenceRow> rows,
            Originals originals,
            BiFunction<ReferenceRow, Originals.Original, OriginalBeat> measure) {
        try {
            return originals.of(rows.get(0).id().record()).stream()
                    .flatMap(original ->
                            rows.stream().filter(row -> row.qt() != null).map(row -> measure.apply(row, original)))
                    .toList();
        } catch (BadInputException namedWhereItIsAligned) {
            return List.of();
        }
    }

    private static Optional<Boolean> isLow(ReferenceRow row, Passage passage) {
        return row.time(Landmark.Q_ONSET)
                .flatMap(onset -> row.time(Landmark.T_END)
                        .flatMap(end -> passage.excerpt()
                                .curve(ReferenceBeatFinder.measuringLead(row))
                                .flatMap(curve -> new TWaveShape(onset.toDouble(), end.toDouble()).heightMv(curve))
                                .map(heightMv -> heightMv < MeasuredBeat.LOW_T_WAVE_MV)));
    }
}
