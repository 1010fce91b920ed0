package org.fiducia.ui.rounds;

import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.ListItem;
import com.vaadin.flow.component.html.OrderedList;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Section;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.router.Route;
import jakarta.annotation.security.PermitAll;
import java.util.ArrayList;
import java.util.Comparator;
import org.fiducia.core.delphi.Protocol;
import org.fiducia.core.delphi.Status;
import org.fiducia.platform.Texts;
import org.fiducia.platform.beats.Batch;
import org.fiducia.platform.beats.BeatFilter;
import org.fiducia.platform.beats.Beats;
import org.fiducia.platform.imports.MarkImports;
import org.fiducia.platform.members.Members;
import org.fiducia.platform.recordings.Recordings;
import org.fiducia.platform.releases.Releases;
import org.fiducia.platform.rounds.Rounds;
import org.fiducia.platform.studies.RefereeKind;
import org.fiducia.platform.studies.Studies;
import org.fiducia.platform.studies.Study;
import org.fiducia.ui.imports.MarksImportDialog;
import org.fiducia.ui.parts.Addresses;
import org.fiducia.ui.parts.FormDialog;
import org.fiducia.ui.parts.MainLayout;
import org.fiducia.ui.parts.Poller;
import org.fiducia.ui.parts.ProgressDialog;
import org.fiducia.ui.parts.StudyScreen;
import org.fiducia.ui.parts.Ui;

/** A study's first page: what is to be done next, and who has how much left. */
@Route(value = Addresses.STUDY_ROUTE, layout = MainLayout.class)
@PermitAll
public class RoundsView extends StudyScreen {
    private static final int POLL_INTERVAL_MS = 3_000;

    private final Rounds rounds;
    private final Recordings recordings;
    private final Beats beats;
    private final Members members;
    private final MarkImports imports;
    private final Releases releases;

    RoundsView(
            Studies studies,
            Rounds rounds,
            Recordings recordings,
            Beats beats,
            Members members,
            MarkImports imports,
            Releases releases) {
        super(studies, Tab.ROUNDS);
        this.rounds = rounds;
        this.recordings = recordings;
        this.beats = beats;
        this.members = members;
        this.imports = imports;
        this.releases = releases;
    }

    @Override
    protected void build(Study study) {
        var batches = rounds.batches(actor(), study.id());
        var progress = rounds.progress(actor(), study.id());
        var tables = new ArrayList<ProgressTable>();
        if (batches.isEmpty()) {
            add(preparation(study, 0, ""));
        }
        for (var batch : batches.stream()
                .sorted(Comparator.comparing(Batch::number).reversed())
                .toList()) {
            var suffix = batches.size() > 1 ? ", batch " + batch.number() : "";
            var table = new ProgressTable(batch, progress);
            tables.add(table);
            add(
                    switch (batch.state()) {
                        case DRAFT -> preparation(study, batch.beatCount(), suffix);
                        case OPEN -> open(study, batch, suffix, table);
                        case FINISHED -> finished(study, suffix, table);
                    });
        }
        add(new Poller(POLL_INTERVAL_MS, () -> {
            if (rounds.batches(actor(), study.id()).equals(batches)) {
                var now = rounds.progress(actor(), study.id());
                tables.forEach(table -> table.show(now));
            } else {
                refresh();
            }
        }));
    }

    private Section preparation(Study study, int beatCount, String suffix) {
        int recordingCount = recordings.count(actor(), study.id());
        long panel = members.panel(actor(), study.id()).stream()
                .filter(referee -> !referee.withdrawn())
                .count();
        boolean ready = beatCount > 0 && panel >= Protocol.SMALLEST_PANEL;
        var open = Ui.primaryButton("Open round 1…", () -> confirmOpening(study, beatCount, panel));
        open.setEnabled(ready);
        var steps = Ui.styled(
                "steps",
                new OrderedList(
                        step(
                                recordingCount > 0,
                                Ui.link("Upload recordings", address(study, Tab.RECORDINGS)),
                                Texts.count(recordingCount, "recording")),
                        step(
                                beatCount > 0,
                                Ui.link("Pick the beats", address(study, Tab.BEATS)),
                                Texts.count(beatCount, "beat")),
                        step(
                                panel >= Protocol.SMALLEST_PANEL,
                                Ui.link("Add the referees", address(study, Tab.PEOPLE)),
                                Texts.count(panel, "referee")
                                        + (panel < Protocol.SMALLEST_PANEL ? "; two are needed" : ""))));
        return Ui.card("Before round 1" + suffix, steps, Ui.row(open));
    }

    private static ListItem step(boolean done, Anchor action, String state) {
        var item = new ListItem(action, Ui.styled("quiet", new Span(state)));
        item.setClassName("done", done);
        return item;
    }

    private void confirmOpening(Study study, int beatCount, long panel) {
        var dialog = new FormDialog(
                "Open round 1?",
                new Paragraph(Texts.count(beatCount, "beat") + " go to " + Texts.count(panel, "referee") + "."));
        if (!study.settingsFixed()) {
            dialog.content().add(new Paragraph("From then on the study's settings are fixed."));
        }
        var actor = actor();
        dialog.openWith(
                "Open round 1",
                () -> ProgressDialog.run(
                        "Opening round 1",
                        progress -> {
                            rounds.openFirstRound(actor, study.id());
                            return true;
                        },
                        opened -> refresh()));
    }

    private Section open(Study study, Batch batch, String suffix, ProgressTable table) {
        var actions = Ui.row(Ui.primaryButton(
                "Close round " + batch.round() + "…",
                () -> new ClosingDialog(rounds, study, batch).open(this::refresh)));
        if (members.panel(actor(), study.id()).stream().anyMatch(referee -> referee.kind() == RefereeKind.IMPORTED)) {
            actions.add(Ui.button("Import marks…", () -> new MarksImportDialog(imports, study).open(this::refresh)));
            actions.add(Ui.download("Download the marks that are owed", Addresses.study(study.id(), "tasks.csv")));
        }
        return Ui.card(
                "Round " + batch.round() + " is open" + suffix,
                Ui.hint("You will see the verdicts before you confirm the closing."),
                table,
                actions);
    }

    private Section finished(Study study, String suffix, ProgressTable table) {
        var disputedBeats = new BeatFilter("", Status.DISPUTED);
        int disputed = beats.count(actor(), study.id(), disputedBeats);
        boolean released = !releases.ofStudy(actor(), study.id()).isEmpty();
        var actions = Ui.row();
        beats.page(actor(), study.id(), disputedBeats, 0, 1)
                .forEach(first -> actions.add(Ui.linkButton(
                        "Adjudicate " + Texts.count(disputed, "beat"),
                        Addresses.beat(study.id(), first.id()),
                        !released)));
        actions.add(Ui.linkButton(
                released ? "See the releases" : "Go on to the release",
                address(study, Tab.RELEASES),
                disputed == 0 || released));
        var state = disputed == 0
                ? "Nothing is disputed."
                : "What you do not adjudicate is released as disputed, with its centre as its value.";
        return Ui.card(
                "The rounds are over" + suffix,
                Ui.hint(state + " Beats that you pick now form a further batch."),
                table,
                actions);
    }
}
