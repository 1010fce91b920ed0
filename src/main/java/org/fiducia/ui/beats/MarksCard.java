package org.fiducia.ui.beats;

import static java.util.stream.Collectors.joining;

import com.vaadin.flow.component.html.Section;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.fiducia.platform.rounds.Adjudications.BeatDetails;
import org.fiducia.platform.tasks.MarkDetails;
import org.fiducia.ui.parts.PlainTable;
import org.fiducia.ui.parts.Ui;

/** Every mark of a beat, with how it was made. */
final class MarksCard {
    private MarksCard() {}

    static Section of(BeatDetails beat) {
        if (beat.marks().isEmpty()) {
            return Ui.card("Marks", Ui.hint("Nobody has marked this beat yet."));
        }
        var table = new PlainTable("Round", "Referee", "Landmark", "Time", "How", "Notes").numbersIn(3, 4);
        for (var details : beat.marks()) {
            var mark = details.mark();
            var notes = Stream.of(
                    mark.groupTEnd() ? "Group T-end." : "",
                    details.unsure() ? "Unsure." : "",
                    Objects.requireNonNullElse(details.comment(), ""));
            table.row(
                    details.repeated() ? "Hidden repeat" : mark.round(),
                    mark.referee(),
                    mark.landmark().label(),
                    mark.isPlaced() ? Ui.ms(mark.time()) : "No measurable point",
                    describeMethod(details),
                    notes.collect(joining(" ")).strip());
        }
        return Ui.card("Marks", table);
    }

    private static String describeMethod(MarkDetails details) {
        var parts = new ArrayList<>(List.of(details.method().equals("api") ? "by API" : details.method()));
        if (details.speedMmPerS() != null && details.gainMmPerMv() != null) {
            parts.add(Ui.number(details.speedMmPerS(), 1) + " mm/s, " + Ui.number(details.gainMmPerMv(), 1) + " mm/mV");
        }
        if (details.filterHz() != null) {
            parts.add(details.filterHz() + " Hz filter");
        }
        if (details.tookMs() != null) {
            parts.add(Ui.number(details.tookMs() / 1000.0, 1) + " s");
        }
        return String.join(" · ", parts);
    }
}
