package org.fiducia.core.report.study;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fiducia.core.delphi.Consensus;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.report.model.Cell;
import org.fiducia.core.report.model.FigureTable;
import org.fiducia.core.report.model.Format;
import org.fiducia.core.report.model.Section;
import org.fiducia.core.stats.Figure;
import org.fiducia.core.stats.Sample;
import org.fiducia.core.stats.WeightedEstimate;

/** The section on the weighted estimate: each referee's fitted bias and SD, and its distance from the reference. */
public final class SecondEstimateSection {
    private static final String MEANING =
            "Beside each value, the reference table has a second estimate. It subtracts each referee's"
                    + " bias from their mark, and gives more consistent referees more weight. It tends to be nearer the truth when referees differ"
                    + " systematically, and farther from it when they make occasional gross errors, which a median ignores. It is not the reference.";

    private SecondEstimateSection() {}

    public static Section of(Consensus consensus) {
        var distances = new ArrayList<List<Cell>>();
        var habits = new ArrayList<FigureTable>();
        for (var landmark : consensus.protocol().landmarks()) {
            var estimate = WeightedEstimate.of(consensus, landmark);
            var differences = estimate.map(found -> differences(consensus, landmark, found));
            var beats = differences.known().map(Sample::beats).orElse(List.of());
            distances.add(List.of(
                    Cell.of(landmark.label()),
                    Cell.count(beats),
                    Cell.of(differences.flatMap(Sample::mean), Format.MS, beats),
                    Cell.of(differences.flatMap(Sample::sd), Format.MS, beats),
                    Cell.of(differences.map(Sample::farthestFromZero), Format.MS, beats)));
            estimate.known().ifPresent(found -> habits.add(habits(landmark, found.habits(), beats)));
        }
        var distance = new FigureTable(
                "Second estimate minus the reference, in ms",
                List.of("Landmark", "Beats", "Mean", "SD", "Largest"),
                distances);
        return new Section(
                "Second estimate",
                List.of(MEANING),
                Stream.concat(Stream.of(distance), habits.stream()).toList(),
                List.of());
    }

    private static Sample differences(Consensus consensus, Landmark landmark, WeightedEstimate estimate) {
        var differences = new Sample.Builder();
        for (int place = 0; place < consensus.beats().size(); place++) {
            var beat = consensus.beats().get(place);
            estimate.valueMs(place)
                    .ifPresent(ms -> differences.add(
                            beat.id(), ms - beat.value(landmark).orElseThrow().toDouble()));
        }
        return differences.build();
    }

    /** Each referee's figures list all beats, since the whole fit affects them. */
    private static FigureTable habits(Landmark landmark, List<WeightedEstimate.Habit> habits, List<BeatId> beats) {
        double allWeight =
                habits.stream().mapToDouble(WeightedEstimate.Habit::weight).sum();
        var rows = habits.stream()
                .map(habit -> List.of(
                        Cell.of(habit.referee()),
                        Cell.of(
                                Figure.from(habit.beats(), WeightedEstimate.FEWEST_BEATS, habit::biasMs),
                                Format.MS,
                                beats),
                        new Cell.Value(habit.sdMs(), Format.MS, beats),
                        new Cell.Value(habit.weight() / allWeight, Format.SHARE, beats)))
                .toList();
        return new FigureTable(
                landmark.label() + ": each referee's fitted bias and weight",
                List.of("Referee", "Bias subtracted (ms)", "SD of their noise (ms)", "Weight"),
                rows);
    }
}
