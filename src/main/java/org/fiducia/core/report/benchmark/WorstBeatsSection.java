package org.fiducia.core.report.benchmark;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fiducia.core.benchmark.Benchmark;
import org.fiducia.core.benchmark.Measure;
import org.fiducia.core.benchmark.Originals;
import org.fiducia.core.benchmark.Reading;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.report.model.Cell;
import org.fiducia.core.report.model.FigureTable;
import org.fiducia.core.report.model.Format;
import org.fiducia.core.report.model.Section;
import org.fiducia.core.stats.Figure;

/** The section with the beats that have the largest errors. */
public final class WorstBeatsSection {
    private static final int FARTHEST_FROM_CONSENSUS = 6;
    private static final int MOST_CHANGED = 3;
    private static final int UNMEASURED = 3;

    private final Benchmark benchmark;
    private final Originals originals;
    private final List<ScoredBeat> beats;

    public WorstBeatsSection(Benchmark benchmark, Originals originals) {
        this.benchmark = benchmark;
        this.originals = originals;
        beats = ScoredBeat.all(benchmark);
    }

    public Optional<Section> section() {
        var unmeasured = beats.stream()
                .filter(beat -> beat.row().qt() != null
                        && beat.measured() != null
                        && beat.qtErrorMs().isEmpty());
        var worst = Stream.of(
                        largest(ScoredBeat::qtErrorMs).limit(FARTHEST_FROM_CONSENSUS),
                        largest(ScoredBeat::digitizingErrorMs).limit(MOST_CHANGED),
                        unmeasured.limit(UNMEASURED))
                .flatMap(some -> some)
                .distinct()
                .toList();
        var words = "These are the beats farthest from the consensus"
                + (benchmark.againstOriginal(Measure.QT).isPresent()
                        ? ", then those that the digitizing changed most"
                        : "")
                + (worst.stream().anyMatch(beat -> beat.qtErrorMs().isEmpty()) ? ", then some without a QT." : ".");
        return worst.isEmpty() ? Optional.empty() : Optional.of(section("Worst beats", List.of(words), worst));
    }

    public Optional<Section> single(BeatId id) {
        return beats.stream()
                .filter(beat -> beat.id().equals(id))
                .findFirst()
                .map(beat -> section(id.toString(), List.of(), List.of(beat)));
    }

    private Section section(String title, List<String> words, List<ScoredBeat> shown) {
        var charts = shown.stream()
                .flatMap(beat -> TraceChart.of(benchmark, originals, beat).stream())
                .toList();
        return new Section(title, words, List.of(table(shown)), charts);
    }

    private Stream<ScoredBeat> largest(Function<ScoredBeat, Optional<Double>> errorMs) {
        return beats.stream()
                .filter(beat -> errorMs.apply(beat).isPresent())
                .sorted(Comparator.comparingDouble(
                        beat -> -Math.abs(errorMs.apply(beat).orElseThrow())));
    }

    private FigureTable table(List<ScoredBeat> shown) {
        var entryLabel = QtErrorSection.entryLabel(benchmark);
        var columns = new LinkedHashMap<String, Function<ScoredBeat, Cell>>();
        columns.put("Beat", beat -> new Cell.Text(beat.id().toString(), List.of(beat.id())));
        columns.put("Consensus", beat -> ms(Optional.ofNullable(beat.row().qt()).map(Millis::toDouble)));
        columns.put(entryLabel, beat -> ms(beat.entry().map(Reading::qt).map(Millis::toDouble)));
        if (shown.stream().anyMatch(beat -> beat.entry().map(Reading::qtDoubt).isPresent())) {
            columns.put(
                    "Ruler's doubt, ±",
                    beat -> ms(beat.entry().map(Reading::qtDoubt).map(Millis::toDouble)));
        }
        columns.put(entryLabel + " − consensus", beat -> ms(beat.qtErrorMs()));
        if (benchmark.againstOriginal(Measure.QT).isPresent()) {
            columns.put("Original", beat -> ms(beat.original().map(Reading::qt).map(Millis::toDouble)));
            columns.put("Digitized − original", beat -> ms(beat.digitizingErrorMs()));
        }
        columns.put("Remarks", beat -> Cell.of(beat.remarks()));
        return new FigureTable(
                "QT in ms",
                List.copyOf(columns.keySet()),
                shown.stream()
                        .map(beat -> columns.values().stream()
                                .map(cell -> cell.apply(beat))
                                .toList())
                        .toList());
    }

    private static Cell ms(Optional<Double> value) {
        return Cell.of(value.map(Figure::of).orElse(Figure.missing("not measured")), Format.MS, List.of());
    }
}
