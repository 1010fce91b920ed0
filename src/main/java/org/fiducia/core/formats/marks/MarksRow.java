package org.fiducia.core.formats.marks;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.fiducia.core.delphi.Mark;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.jspecify.annotations.Nullable;

/**
 * One referee's marks on one beat in one round. A line of a wide table gives one of these for each referee.
 *
 * @param line the line's number in the file, from 1
 * @param lead empty if the table names none
 * @param marks none where the cells are empty: in round 1 that still puts the referee on the beat's panel
 */
public record MarksRow(
        int line,
        BeatId beat,
        String referee,
        int round,
        String lead,
        @Nullable Millis rr,
        List<Mark> marks) {
    public MarksRow {
        marks = List.copyOf(marks);
    }

    public Optional<Mark> mark(Landmark landmark) {
        return marks.stream().filter(mark -> mark.landmark() == landmark).findFirst();
    }

    MarksRow withOnly(Set<Landmark> landmarks) {
        var kept = marks.stream()
                .filter(mark -> landmarks.contains(mark.landmark()))
                .toList();
        return kept.size() == marks.size() ? this : new MarksRow(line, beat, referee, round, lead, rr, kept);
    }
}
