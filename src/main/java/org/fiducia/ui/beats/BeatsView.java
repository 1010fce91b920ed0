package org.fiducia.ui.beats;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.grid.ColumnTextAlign;
import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.value.ValueChangeMode;
import com.vaadin.flow.router.Route;
import jakarta.annotation.security.PermitAll;
import java.util.List;
import java.util.function.Supplier;
import org.fiducia.core.delphi.Status;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.platform.NamedFile;
import org.fiducia.platform.Texts;
import org.fiducia.platform.beats.Batch;
import org.fiducia.platform.beats.BeatFilter;
import org.fiducia.platform.beats.BeatProposals;
import org.fiducia.platform.beats.Beats;
import org.fiducia.platform.beats.StoredBeat;
import org.fiducia.platform.imports.MarkImports;
import org.fiducia.platform.recordings.Recordings;
import org.fiducia.platform.scans.ScanReviews;
import org.fiducia.platform.studies.Studies;
import org.fiducia.platform.studies.Study;
import org.fiducia.ui.imports.MarksImportDialog;
import org.fiducia.ui.imports.TableDialog;
import org.fiducia.ui.parts.Addresses;
import org.fiducia.ui.parts.MainLayout;
import org.fiducia.ui.parts.Notices;
import org.fiducia.ui.parts.StudyScreen;
import org.fiducia.ui.parts.Ui;

@Route(value = Addresses.STUDY_ROUTE + "/beats", layout = MainLayout.class)
@PermitAll
public class BeatsView extends StudyScreen {
    private static final NamedFile TIMES_TEMPLATE = NamedFile.ofText("beats-template.csv", "record,time_ms,lead\n");

    private final Beats beats;
    private final Recordings recordings;
    private final MarkImports imports;
    private final BeatProposals proposals;
    private final ScanReviews scans;

    BeatsView(
            Studies studies,
            Beats beats,
            Recordings recordings,
            MarkImports imports,
            BeatProposals proposals,
            ScanReviews scans) {
        super(studies, Tab.BEATS);
        this.beats = beats;
        this.recordings = recordings;
        this.imports = imports;
        this.proposals = proposals;
        this.scans = scans;
    }

    @Override
    protected void build(Study study) {
        if (recordings.count(actor(), study.id()) == 0) {
            add(Ui.emptyState(
                    "No beats yet",
                    "Beats are picked from recordings, and the study has none.",
                    Ui.linkButton("Upload recordings", address(study, Tab.RECORDINGS), true)));
            return;
        }
        int count = beats.count(actor(), study.id(), BeatFilter.ALL);
        var byClicking = recordings
                .next(actor(), study.id(), null)
                .map(first -> Addresses.recording(study.id(), first.id()))
                .orElse(address(study, Tab.RECORDINGS));
        Runnable propose =
                () -> new ProposalsDialog(proposals, beats, study, scans.outdatedRecordings(actor(), study.id()))
                        .open(this::refresh);
        Component[] actions = {
            count == 0 ? Ui.primaryButton("Propose beats…", propose) : Ui.button("Propose beats…", propose),
            Ui.linkButton("Pick by clicking", byClicking, false),
            Ui.button("Pick from a table…", () -> pickFromTable(study)),
            Ui.button("Import marks…", () -> new MarksImportDialog(imports, study).open(this::refresh))
        };
        if (count == 0) {
            add(Ui.emptyState(
                    "No beats yet",
                    "Let Fiducia propose them, click them in the recordings, give a table of their times, or import marks that were made elsewhere.",
                    actions));
            return;
        }
        var search = new TextField();
        search.setPlaceholder("Find a record");
        search.setAriaLabel("Find a record");
        search.setValueChangeMode(ValueChangeMode.LAZY);
        var status = new Select<Status>();
        status.setAriaLabel("Status");
        status.setEmptySelectionAllowed(true);
        status.setEmptySelectionCaption("Any status");
        status.setItems(Status.values());
        status.setItemLabelGenerator(each -> each == null ? "Any status" : Ui.label(each));
        var grid = grid(study, () -> new BeatFilter(search.getValue(), status.getValue()));
        search.addValueChangeListener(changed -> grid.getDataProvider().refreshAll());
        status.addValueChangeListener(changed -> grid.getDataProvider().refreshAll());
        add(
                Ui.styled(
                        "spread",
                        Ui.row(
                                Ui.row(search, status, Ui.styled("quiet", new Span(Texts.count(count, "beat")))),
                                Ui.row(actions))),
                grid);
    }

    private Grid<StoredBeat> grid(Study study, Supplier<BeatFilter> filter) {
        var grid = new Grid<StoredBeat>();
        grid.addComponentColumn(beat -> Ui.link(beat.name().toString(), Addresses.beat(study.id(), beat.id())))
                .setHeader("Beat")
                .setWidth("15rem")
                .setFlexGrow(4);
        grid.addColumn(StoredBeat::lead).setHeader("Lead").setWidth("4.5rem");
        grid.addColumn(beat -> Ui.number(beat.placement().anchor().toDouble() / 1000, 2) + " s")
                .setHeader("At")
                .setTextAlign(ColumnTextAlign.END);
        grid.addColumn(beat -> Ui.ms(beat.placement().rr())).setHeader("RR").setTextAlign(ColumnTextAlign.END);
        study.protocol()
                .landmarks()
                .forEach(landmark -> grid.addComponentColumn(beat -> status(beat, landmark))
                        .setHeader(landmark.label())
                        .setWidth("8.75rem"));
        grid.setSelectionMode(Grid.SelectionMode.NONE);
        grid.setEmptyStateText("No beat matches.");
        var actor = actor();
        grid.setItems(
                query -> beats.page(actor, study.id(), filter.get(), query.getOffset(), query.getLimit()).stream(),
                query -> beats.count(actor, study.id(), filter.get()));
        return Ui.styled("full-height", grid);
    }

    static Span status(StoredBeat beat, Landmark landmark) {
        if (beat.exclusion() != null) {
            return Ui.badge("Excluded", "plain");
        }
        var status = beat.statuses().get(landmark);
        if (status == null) {
            return beat.batchState() == Batch.State.OPEN
                    ? Ui.badge("Pending", "pending")
                    : Ui.badge(beat.isDraft() ? "Waiting" : "Left out", "plain");
        }
        return Ui.badge(Ui.label(status), status.key());
    }

    private void pickFromTable(Study study) {
        var dialog = new TableDialog(
                "Pick beats from a table",
                "A row for each beat: its record, and a time anywhere in it (time_ms, r_peak_ms or q_onset_ms). The columns beat and lead are optional.",
                TIMES_TEMPLATE,
                Beats.timeColumns());
        var actor = actor();
        dialog.previewWith(() ->
                List.of(Texts.count(beats.previewPicks(actor, study.id(), dialog.file(), dialog.reassigned()), "beat")
                        + ", each in a recording of this study"));
        dialog.openWith("Pick these beats", () -> {
            Notices.done(Texts.count(beats.pickAll(actor(), study.id(), dialog.file(), dialog.reassigned()), "beat")
                    + " picked.");
            refresh();
        });
    }
}
