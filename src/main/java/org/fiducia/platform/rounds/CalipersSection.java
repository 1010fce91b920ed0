package org.fiducia.platform.rounds;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.fiducia.core.delphi.Consensus;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.report.model.Cell;
import org.fiducia.core.report.model.FigureTable;
import org.fiducia.core.report.model.Format;
import org.fiducia.core.report.model.Section;
import org.fiducia.core.stats.Figure;
import org.fiducia.core.stats.Sample;

/** How often the referees of a semi-automatic study moved the calipers that they were given. */
final class CalipersSection {
    private static final String EXPLANATION =
            "A program placed calipers before the referees saw each beat, which biases them: the fewer they moved, "
                    + "the more this reference is that program's own. A caliper counts as moved if the round-1 mark lies on another sample, or is an abstention.";

    private CalipersSection() {}

    static Section of(
            Consensus consensus,
            Map<BeatId, Map<Landmark, Millis>> calipers,
            List<String> rulerVersions,
            Collection<String> referees) {
        var rows = new ArrayList<List<Cell>>();
        for (var landmark : consensus.protocol().landmarks()) {
            referees.forEach(referee -> rows.add(row(consensus, calipers, landmark, referee, referee::equals)));
            rows.add(row(consensus, calipers, landmark, "All referees", referees::contains));
        }
        var headings = List.of("Landmark", "Referee", "Calipers given", "Moved", "Share moved", "Mean move (ms)");
        var paragraphs = rulerVersions.isEmpty()
                ? List.of(EXPLANATION)
                : List.of(EXPLANATION, "They were placed by ruler " + String.join(" and ruler ", rulerVersions) + ".");
        return new Section(
                "Calipers",
                paragraphs,
                List.of(new FigureTable("Calipers that referees moved", headings, rows)),
                List.of());
    }

    private static List<Cell> row(
            Consensus consensus,
            Map<BeatId, Map<Landmark, Millis>> calipers,
            Landmark landmark,
            String name,
            Predicate<String> who) {
        var given = new ArrayList<BeatId>();
        var moved = new ArrayList<BeatId>();
        var moves = new Sample.Builder();
        for (var beat : consensus.beats()) {
            var caliper = calipers.getOrDefault(beat.id(), Map.of()).get(landmark);
            for (var mark : beat.outcome(landmark).rounds().get(0).answers()) {
                if (caliper == null || !who.test(mark.referee())) {
                    continue;
                }
                given.add(beat.id());
                if (!caliper.equals(mark.time())) {
                    moved.add(beat.id());
                    Optional.ofNullable(mark.time())
                            .ifPresent(time ->
                                    moves.add(beat.id(), time.minus(caliper).toDouble()));
                }
            }
        }
        var share = Figure.from(given.size(), 1, () -> (double) moved.size() / given.size());
        return List.of(
                Cell.of(landmark.label()),
                Cell.of(name),
                Cell.count(given),
                Cell.count(moved),
                Cell.of(share, Format.SHARE, moved),
                Cell.ms(moves.build(), Sample::mean));
    }
}
