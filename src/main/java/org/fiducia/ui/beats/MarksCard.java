package org.fiducia.ui.beats;

import static java.util.stream.Collectors.joining;

import com.vaadin.flow.component.html.Section;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.fiducia.platform.rounds.Adjudications;
import org.fiducia.platform.rounds.Adjudications.BeatFile;
import org.fiducia.ui.parts.PlainTable;
import org.fiducia.ui.parts.Ui;

/** Every mark of a beat, with how it was made. */
final class MarksCard {
    private MarksCard() {}

    static Section of(BeatFile file) {
        if (file.marks().isEmpty()) {
            return Ui.card("Marks", Ui.quiet("Nobody has marked this beat yet."));
        }
        var table = new PlainTable("Round", "Referee", "Landmark", "Time", "How", "Notes").numbersIn(3, 4);
        for (var note : file.marks()) {
            var mark = note.mark();
            var notes = Stream.of(
                    mark.groupTEnd() ? "Group T-end." : "",
                    note.unsure() ? "Unsure." : "",
                    Objects.requireNonNullElse(note.comment(), ""));
            table.row(
                    note.repeated() ? "Hidden repeat" : mark.round(),
                    mark.referee(),
                    mark.landmark().label(),
                    mark.isPlaced() ? Ui.ms(mark.time()) : "No measurable point",
                    how(note),
                    notes.collect(joining(" ")).strip());
        }
        return Ui.card("Marks", table);
    }

    private static String how(Adjudications.MarkNote note) {
        var parts = new ArrayList<>(List.of(note.method().equals("api") ? "by API" : note.method()));
        if (note.speedMmPerS() != null && note.gainMmPerMv() != null) {
            parts.add(Ui.number(note.speedMmPerS(), 1) + " mm/s, " + Ui.number(note.gainMmPerMv(), 1) + " mm/mV");
        }
        if (note.filterHz() != null) {
            parts.add(note.filterHz() + " Hz filter");
        }
        if (note.tookMs() != null) {
            parts.add(Ui.number(note.tookMs() / 1000.0, 1) + " s");
        }
        return String.join(" · ", parts);
    }
}
