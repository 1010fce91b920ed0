package org.fiducia.ui.scans;

import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.grid.GridVariant;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Nav;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.progressbar.ProgressBar;
import com.vaadin.flow.router.Route;
import jakarta.annotation.security.PermitAll;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.fiducia.core.Keyed;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.privacy.PatientIdentities;
import org.fiducia.platform.scans.Scan;
import org.fiducia.platform.scans.ScanFilter;
import org.fiducia.platform.scans.ScanImports;
import org.fiducia.platform.scans.ScanReviews;
import org.fiducia.platform.scans.ScanTemplates;
import org.fiducia.platform.scans.Scans;
import org.fiducia.platform.studies.Studies;
import org.fiducia.platform.studies.Study;
import org.fiducia.ui.parts.Addresses;
import org.fiducia.ui.parts.MainLayout;
import org.fiducia.ui.parts.Poller;
import org.fiducia.ui.parts.StudyScreen;
import org.fiducia.ui.parts.Ui;

/** A study's scans: dropped, digitized in the background, and queued for review. {@code ?show=} names the list. */
@Route(value = Addresses.STUDY_ROUTE + "/scans", layout = MainLayout.class)
@PermitAll
public class ScansView extends StudyScreen {
    private static final int POLL_INTERVAL_MS = 1_500;

    private final Scans scans;
    private final ScanImports imports;
    private final ScanReviews reviews;
    private final ScanTemplates templates;
    private final PatientIdentities identities;

    ScansView(
            Studies studies,
            Scans scans,
            ScanImports imports,
            ScanReviews reviews,
            ScanTemplates templates,
            PatientIdentities identities) {
        super(studies, Tab.SCANS);
        this.scans = scans;
        this.imports = imports;
        this.reviews = reviews;
        this.templates = templates;
        this.identities = identities;
    }

    @Override
    protected void build(Study study) {
        var list = new Listing(
                study,
                query("show").flatMap(key -> Keyed.find(ScanFilter.class, key)).orElse(ScanFilter.REVIEW));
        add(
                new ScanUploadArea(imports, templates.list(actor()), study, list::update),
                list.progress,
                list.filters,
                list.actions,
                list.grid,
                list.emptyState,
                new Poller(POLL_INTERVAL_MS, list::update));
        list.update();
    }

    /** The part of the page that follows the jobs, without disturbing an upload or a selection. */
    private final class Listing {
        private final Study study;
        private final ScanFilter filter;
        private final Actor actor = actor();
        private final Div progress = Ui.styled("scan-progress", Ui.row());
        private final Nav filters = Ui.styled("scan-filters", new Nav());
        private final Div actions = Ui.row();
        private final Grid<Scan> grid = Ui.styled("full-height", new Grid<>());
        private final Div emptyState = new Div();
        private final BatchActions batch;
        private Scans.Counts counts = new Scans.Counts(Map.of(), -1, 0, 0);

        /** The most scans that were waiting since the queue was last empty, which is the progress bar's total. */
        private int queued;

        Listing(Study study, ScanFilter filter) {
            this.study = study;
            this.filter = filter;
            batch = new BatchActions(scans, reviews, templates, identities, actor, study.id(), () -> {
                grid.deselectAll();
                update();
            });
            filters.setAriaLabel("Lists of scans");
            grid.addComponentColumn(scan -> Ui.link(scan.label(), Addresses.scan(study.id(), scan.id())))
                    .setHeader("File")
                    .setFlexGrow(2);
            grid.addColumn(Scan::pseudonym)
                    .setHeader("Pseudonym")
                    .setAutoWidth(true)
                    .setFlexGrow(0);
            grid.addComponentColumn(ScanLabels::badges)
                    .setHeader("Quality and state")
                    .setFlexGrow(2);
            if (filter == ScanFilter.FAILED || filter == ScanFilter.REJECTED) {
                grid.addColumn(Scan::note).setHeader("Why").setFlexGrow(4);
                grid.addThemeVariants(GridVariant.LUMO_WRAP_CELL_CONTENT);
            }
            grid.setSelectionMode(Grid.SelectionMode.MULTI);
            grid.setItems(
                            query ->
                                    scans.page(actor, study.id(), filter, query.getOffset(), query.getLimit()).stream(),
                            query -> scans.counts(actor, study.id()).of(filter))
                    .setIdentifierProvider(Scan::id);
            grid.addSelectionListener(changed -> showActions());
        }

        void update() {
            var now = scans.counts(actor, study.id());
            if (!now.equals(counts)) {
                counts = now;
                showProgress();
                showFilters();
                showActions();
                grid.getDataProvider().refreshAll();
                grid.setVisible(counts.of(filter) > 0);
                emptyState.removeAll();
                if (counts.of(filter) == 0) {
                    emptyState.add(emptyStateText());
                }
            }
        }

        private void showProgress() {
            int left = counts.of(ScanFilter.DIGITIZING);
            queued = left == 0 ? 0 : Math.max(queued, left);
            progress.removeAll();
            progress.setVisible(left > 0);
            if (left > 0) {
                progress.add(
                        new Span("Digitizing: " + counts.running() + " under way, " + (left - counts.running())
                                + " waiting. You can leave this page."),
                        new ProgressBar(0, queued, queued - left),
                        Ui.smallButton("Cancel the rest", () -> batch.cancel(all(ScanFilter.DIGITIZING))));
            }
        }

        private void showFilters() {
            filters.removeAll();
            filters.setVisible(counts.total() > 0);
            for (var each : ScanFilter.values()) {
                if (each == filter || each == ScanFilter.REVIEW || counts.of(each) > 0) {
                    var link = Ui.link(
                            ScanLabels.of(each) + " (" + counts.of(each) + ")",
                            address(study, Tab.SCANS) + "?show=" + each.key());
                    link.getElement().setAttribute("aria-current", each == filter ? "page" : "false");
                    filters.add(link);
                }
            }
        }

        /** Shows the actions, which apply to the ticked scans, or to the whole list if none is ticked. */
        private void showActions() {
            actions.removeAll();
            actions.setVisible(counts.of(filter) > 0);
            var ticked = grid.getSelectedItems().stream().map(Scan::id).toList();
            Supplier<List<Long>> chosen = () -> ticked.isEmpty() ? all(filter) : ticked;
            switch (filter) {
                case REVIEW ->
                    actions.add(
                            Ui.primaryButton("Review, worst first", this::openFirst),
                            Ui.button("Accept all above a quality…", batch::acceptAbove));
                case HEADERS -> actions.add(Ui.primaryButton("Confirm them", this::openFirst));
                case DIGITIZING -> actions.add(Ui.button("Cancel", () -> batch.cancel(chosen.get())));
                case FAILED -> actions.add(Ui.primaryButton("Retry", () -> batch.digitizeAgain(chosen.get())));
                case ACCEPTED ->
                    actions.add(
                            Ui.linkButton("Pick beats", address(study, Tab.RECORDINGS), true),
                            Ui.downloadButton("Export with identities", Addresses.study(study.id(), "identities.zip")));
                case REJECTED -> {}
            }
            actions.add(
                    Ui.styled(
                            "quiet",
                            new Span(ticked.isEmpty() ? "All in this list:" : "The " + ticked.size() + " ticked:")),
                    Ui.smallButton("Apply a template…", () -> batch.applyTemplate(chosen.get())),
                    Ui.smallButton("Erase identities…", () -> batch.erase(chosen.get())));
            if (filter != ScanFilter.ACCEPTED) {
                actions.add(Ui.smallButton("Remove…", () -> batch.remove(chosen.get())));
            }
        }

        private Div emptyStateText() {
            if (counts.total() == 0) {
                return Ui.emptyState(
                        "No scans yet",
                        "Drop paper ECGs above, scanned at 200 dpi or more. They are digitized in the background, and wait here for your review.");
            }
            if (filter == ScanFilter.REVIEW && counts.of(ScanFilter.DIGITIZING) > 0) {
                return Ui.emptyState("Nothing to review yet", "Pages appear here as they are digitized.");
            }
            return counts.of(ScanFilter.ACCEPTED) > 0
                    ? Ui.emptyState(
                            "Nothing in this list",
                            "The accepted pages are recordings now.",
                            Ui.linkButton("Pick beats", address(study, Tab.RECORDINGS), true))
                    : Ui.emptyState("Nothing in this list", "The other lists are named above.");
        }

        private void openFirst() {
            scans.page(actor, study.id(), filter, 0, 1)
                    .forEach(first -> Addresses.go(Addresses.scan(study.id(), first.id())));
        }

        private List<Long> all(ScanFilter which) {
            return scans.page(actor, study.id(), which, 0, Integer.MAX_VALUE).stream()
                    .map(Scan::id)
                    .toList();
        }
    }
}
