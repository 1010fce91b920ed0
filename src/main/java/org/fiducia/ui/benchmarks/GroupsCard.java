package org.fiducia.ui.benchmarks;

import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Section;
import java.util.List;
import java.util.stream.Stream;
import org.fiducia.core.benchmark.RecordGroups;
import org.fiducia.platform.Texts;
import org.fiducia.platform.benchmarks.RecordingGroups;
import org.fiducia.ui.imports.TableDialog;
import org.fiducia.ui.parts.Addresses;
import org.fiducia.ui.parts.SignedIn;
import org.fiducia.ui.parts.Ui;

/** Lets a coordinator attach columns such as diagnosis, device, site and patient to a study's recordings. */
public final class GroupsCard {
    private GroupsCard() {}

    public static Section of(RecordingGroups groups, long studyId, Runnable then) {
        var columns = describe(groups.of(SignedIn.actor(), studyId));
        return Ui.card(
                "Groups of recordings",
                new Paragraph(columns.isEmpty() ? "No column is attached." : String.join("; ", columns) + "."),
                Ui.styled(
                        "quiet prose",
                        new Paragraph(
                                "Attach columns such as diagnosis, device or site, and every entry's results are also given for each value."
                                        + " With a column named patient, intervals resample patients and a challenge keeps each patient in one part.")),
                Ui.row(
                        Ui.button("Attach columns…", () -> ask(groups, studyId, then)),
                        Ui.download("groups.csv", Addresses.study(studyId, "groups.csv"))));
    }

    private static void ask(RecordingGroups groups, long studyId, Runnable then) {
        var actor = SignedIn.actor();
        var dialog = new TableDialog(
                "Attach columns to the recordings",
                "A table of record and any further columns. It takes the place of the earlier one. Developers see every value except those of the column patient, so no other may identify anyone.",
                groups.ofStudy(actor, studyId),
                List.of());
        dialog.previewWith(() -> {
            var summary = groups.preview(actor, studyId, dialog.file());
            return Stream.concat(describe(summary).stream(), summary.notes().stream())
                    .toList();
        });
        dialog.openWith("Attach", () -> {
            groups.attach(actor, studyId, dialog.file());
            then.run();
        });
    }

    private static List<String> describe(RecordingGroups.Summary summary) {
        return summary.columns().entrySet().stream()
                .map(column -> column.getKey() + ": "
                        + (RecordGroups.namesPatients(column.getKey())
                                ? Texts.count(column.getValue(), "patient") + ", whose names developers do not see"
                                : Texts.count(column.getValue(), "group")))
                .toList();
    }
}
