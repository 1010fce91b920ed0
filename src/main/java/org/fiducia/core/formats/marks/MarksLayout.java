package org.fiducia.core.formats.marks;

import static org.fiducia.core.ecg.Landmark.Q_ONSET;
import static org.fiducia.core.ecg.Landmark.T_END;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.fiducia.core.delphi.BeatMarks;
import org.fiducia.core.delphi.Mark;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.formats.fields.BeatColumns;
import org.jspecify.annotations.Nullable;

/** The headings and cells of the long marks table, for CSV and workbooks alike. */
public record MarksLayout(List<Landmark> landmarks) {
    public MarksLayout {
        landmarks = List.copyOf(landmarks);
    }

    /** The layout with Q-onset and T-end, followed by any other landmark that someone marked. */
    public static MarksLayout of(Collection<BeatMarks> beats) {
        var marked = EnumSet.noneOf(Landmark.class);
        beats.forEach(beat -> beat.marks().forEach(mark -> marked.add(mark.landmark())));
        return new MarksLayout(Stream.concat(Stream.of(Q_ONSET, T_END), marked.stream())
                .distinct()
                .toList());
    }

    public List<String> headings() {
        var headings = new ArrayList<>(List.of("record", "beat", "lead", "round", "referee"));
        landmarks.forEach(landmark -> headings.add(landmark.column()));
        headings.addAll(List.of("group_t_end", "rr_ms"));
        return headings;
    }

    /** Each cell is a text, a number, a {@code Millis}, true or null. */
    public Stream<List<@Nullable Object>> rows(Collection<BeatMarks> beats) {
        return beats.stream().sorted(Comparator.comparing(BeatMarks::id)).flatMap(beat -> rows(beat).stream());
    }

    private List<List<@Nullable Object>> rows(BeatMarks beat) {
        var rounds = new TreeMap<Integer, Map<String, Map<Landmark, Mark>>>();
        beat.panel().forEach(referee -> answers(rounds, 1, referee));
        beat.marks()
                .forEach(mark -> answers(rounds, mark.round(), mark.referee()).put(mark.landmark(), mark));
        var rows = new ArrayList<List<@Nullable Object>>();
        rounds.forEach((round, referees) ->
                referees.forEach((referee, marks) -> rows.add(cells(beat, round, referee, marks))));
        return rows;
    }

    private static Map<Landmark, Mark> answers(
            Map<Integer, Map<String, Map<Landmark, Mark>>> rounds, int round, String referee) {
        return rounds.computeIfAbsent(round, unused -> new TreeMap<>())
                .computeIfAbsent(referee, unused -> new EnumMap<>(Landmark.class));
    }

    private List<@Nullable Object> cells(BeatMarks beat, int round, String referee, Map<Landmark, Mark> marks) {
        var cells = new ArrayList<@Nullable Object>(
                List.of(beat.id().record(), beat.id().beat(), beat.lead(), round, referee));
        for (var landmark : landmarks) {
            var mark = marks.get(landmark);
            cells.add(mark == null ? null : mark.isPlaced() ? mark.time() : BeatColumns.UNMEASURABLE);
        }
        cells.add(marks.values().stream().anyMatch(Mark::groupTEnd) ? true : null);
        cells.add(beat.rr());
        return cells;
    }
}
