package org.fiducia.core.formats.reference;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.fiducia.core.delphi.BeatConsensus;
import org.fiducia.core.delphi.Consensus;
import org.fiducia.core.delphi.Outcome;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.LandmarkOrder;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.formats.table.CsvOutput;
import org.fiducia.core.stats.Sample;
import org.fiducia.core.stats.WeightedEstimate;
import org.jspecify.annotations.Nullable;

/**
 * The reference table.
 *
 * @param landmarks in the order in which they occur in a beat; none in a reference that holds only QTs
 */
public record Reference(List<Landmark> landmarks, List<ReferenceRow> rows) {
    public Reference {
        landmarks = List.copyOf(landmarks);
        rows = List.copyOf(rows);
    }

    /** A row for each beat, pending or not. */
    public static Reference of(Consensus consensus) {
        var landmarks = consensus.protocol().landmarks();
        var estimates = new EnumMap<Landmark, WeightedEstimate>(Landmark.class);
        for (var landmark : landmarks) {
            WeightedEstimate.of(consensus, landmark).known().ifPresent(estimate -> estimates.put(landmark, estimate));
        }
        var rows = IntStream.range(0, consensus.beats().size())
                .mapToObj(place -> row(consensus.beats().get(place), place, estimates))
                .toList();
        return new Reference(landmarks, rows);
    }

    /**
     * Reads {@code reference.csv}, the Challenge's {@code reference-QT.txt}, or any table with a record and either a
     * QT or a Q-onset and a T-end.
     *
     * @throws BadInputException with every problem, each naming its row; pending rows are one
     */
    public static Reference read(String fileName, byte[] content) {
        return ReferenceReader.read(fileName, content);
    }

    /** The names of its records, in its order. */
    public List<String> records() {
        return rows.stream().map(row -> row.id().record()).distinct().toList();
    }

    /** The rows of some of its records. */
    public Reference restrictedTo(Predicate<String> record) {
        return new Reference(
                landmarks,
                rows.stream().filter(row -> record.test(row.id().record())).toList());
    }

    public List<ReferenceColumn> columns() {
        return ReferenceColumn.of(landmarks);
    }

    /** The content of {@code reference.csv}. */
    public byte[] csv() {
        var columns = columns();
        return CsvOutput.bytes(
                columns.stream().map(ReferenceColumn::name).toList(),
                rows.stream().map(row -> ReferenceColumn.cells(columns, row)).toList());
    }

    private static ReferenceRow row(BeatConsensus beat, int place, Map<Landmark, WeightedEstimate> estimates) {
        var values = new EnumMap<Landmark, ReferenceValue>(Landmark.class);
        beat.outcomes().forEach((landmark, outcome) -> {
            var estimate = estimates.get(landmark);
            var weightedMs = estimate == null ? OptionalDouble.empty() : estimate.valueMs(place);
            var weighted = weightedMs.isPresent() ? ReferenceRow.roundedToFourDecimals(weightedMs.getAsDouble()) : null;
            int round = outcome.lastRound().number();
            values.put(
                    landmark,
                    new ReferenceValue(outcome.value(), outcome.status(), spread(beat, outcome), round, weighted));
        });
        return new ReferenceRow(
                beat.id(),
                beat.marks().lead(),
                values,
                beat.qt().orElse(null),
                beat.marks().rr(),
                flags(beat));
    }

    private static @Nullable Millis spread(BeatConsensus beat, Outcome outcome) {
        if (outcome.value() == null) {
            return null;
        }
        var times = new Sample.Builder();
        outcome.counted()
                .placed()
                .forEach(mark -> times.add(beat.id(), mark.placedTime().toDouble()));
        return times.build()
                .sd()
                .map(ReferenceRow::roundedToFourDecimals)
                .known()
                .orElse(null);
    }

    private static Set<ReferenceFlag> flags(BeatConsensus beat) {
        var flags = EnumSet.noneOf(ReferenceFlag.class);
        var times = new EnumMap<Landmark, Millis>(Landmark.class);
        for (var outcome : beat.outcomes().values()) {
            if (outcome.isGroupTEnd()) {
                flags.add(ReferenceFlag.GROUP_T_END);
            }
            if (outcome.counted().marks().size()
                    < outcome.lastRound().standing().marks().size()) {
                flags.add(ReferenceFlag.OUTLIERS_DROPPED);
            }
            if (outcome.programMedian() != null) {
                flags.add(ReferenceFlag.PROGRAM_ROUND);
            }
            beat.value(outcome.landmark()).ifPresent(time -> times.put(outcome.landmark(), time));
        }
        if (LandmarkOrder.problem(times).isPresent()) {
            flags.add(ReferenceFlag.OUT_OF_ORDER);
        }
        return flags;
    }
}
