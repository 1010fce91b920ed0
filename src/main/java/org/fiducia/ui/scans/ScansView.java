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
import org.fiducia.platform.scans.Identities;
import org.fiducia.platform.scans.Scan;
import org.fiducia.platform.scans.ScanImports;
import org.fiducia.platform.scans.ScanReviews;
import org.fiducia.platform.scans.ScanTemplates;
import org.fiducia.platform.scans.Scans;
import org.fiducia.platform.scans.Scans.Shelf;
import org.fiducia.platform.studies.Studies;
import org.fiducia.platform.studies.Study;
import org.fiducia.ui.parts.Addresses;
import org.fiducia.ui.parts.Frame;
import org.fiducia.ui.parts.StudyScreen;
import org.fiducia.ui.parts.Ticker;
import org.fiducia.ui.parts.Ui;

/** A study's scans: dropped, digitized in the background, and queued for review. {@code ?show=} names the list. */
@Route(value = Addresses.STUDY_ROUTE + "/scans", layout = Frame.class)
@PermitAll
public class ScansView extends StudyScreen {
    private static final int LOOK_EVERY_MS = 1_500;

    private final Scans scans;
    private final ScanImports imports;
    private final ScanReviews reviews;
    private final ScanTemplates templates;
    private final Identities identities;

    ScansView(
            Studies studies,
            Scans scans,
            ScanImports imports,
            ScanReviews reviews,
            ScanTemplates templates,
            Identities identities) {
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
                query("show").flatMap(key -> Keyed.find(Shelf.class, key)).orElse(Shelf.REVIEW));
        add(
                new ScanDrop(imports, templates.own(actor()), study, list::update),
                list.progress,
                list.shelves,
                list.actions,
                list.grid,
                list.nothing,
                new Ticker(LOOK_EVERY_MS, list::update));
        list.update();
    }

    /** The part of the page that follows the jobs, without disturbing an upload or a selection. */
    private final class Listing {
        private final Study study;
        private final Shelf shelf;
        private final Actor actor = actor();
        private final Div progress = Ui.styled("scan-progress", Ui.row());
        private final Nav shelves = Ui.styled("shelves", new Nav());
        private final Div actions = Ui.row();
        private final Grid<Scan> grid = Ui.styled("filling", new Grid<>());
        private final Div nothing = new Div();
        private final BatchActions batch;
        private Scans.Counts counts = new Scans.Counts(Map.of(), -1, 0, 0);

        /** The most that were waiting since the queue was last empty: earlier scans are no part of the progress. */
        private int queued;

        Listing(Study study, Shelf shelf) {
            this.study = study;
            this.shelf = shelf;
            batch = new BatchActions(scans, reviews, templates, identities, actor, study.id(), () -> {
                grid.deselectAll();
                update();
            });
            shelves.setAriaLabel("Lists of scans");
            grid.addComponentColumn(scan -> Ui.link(scan.label(), Addresses.scan(study.id(), scan.id())))
                    .setHeader("File")
                    .setFlexGrow(2);
            grid.addColumn(Scan::pseudonym)
                    .setHeader("Pseudonym")
                    .setAutoWidth(true)
                    .setFlexGrow(0);
            grid.addComponentColumn(ScanWords::badges)
                    .setHeader("Quality and state")
                    .setFlexGrow(2);
            if (shelf == Shelf.FAILED || shelf == Shelf.REJECTED) {
                grid.addColumn(Scan::note).setHeader("Why").setFlexGrow(4);
                grid.addThemeVariants(GridVariant.LUMO_WRAP_CELL_CONTENT);
            }
            grid.setSelectionMode(Grid.SelectionMode.MULTI);
            grid.setItems(
                            query -> scans.page(actor, study.id(), shelf, query.getOffset(), query.getLimit()).stream(),
                            query -> scans.counts(actor, study.id()).on(shelf))
                    .setIdentifierProvider(Scan::id);
            grid.addSelectionListener(changed -> showActions());
        }

        void update() {
            var now = scans.counts(actor, study.id());
            if (!now.equals(counts)) {
                counts = now;
                showProgress();
                showShelves();
                showActions();
                grid.getDataProvider().refreshAll();
                grid.setVisible(counts.on(shelf) > 0);
                nothing.removeAll();
                if (counts.on(shelf) == 0) {
                    nothing.add(advice());
                }
            }
        }

        private void showProgress() {
            int left = counts.on(Shelf.DIGITIZING);
            queued = left == 0 ? 0 : Math.max(queued, left);
            progress.removeAll();
            progress.setVisible(left > 0);
            if (left > 0) {
                progress.add(
                        new Span("Digitizing: " + counts.running() + " under way, " + (left - counts.running())
                                + " waiting. You can leave this page."),
                        new ProgressBar(0, queued, queued - left),
                        Ui.small("Cancel the rest", () -> batch.cancel(all(Shelf.DIGITIZING))));
            }
        }

        private void showShelves() {
            shelves.removeAll();
            shelves.setVisible(counts.total() > 0);
            for (var each : Shelf.values()) {
                if (each == shelf || each == Shelf.REVIEW || counts.on(each) > 0) {
                    var link = Ui.link(
                            ScanWords.of(each) + " (" + counts.on(each) + ")",
                            address(study, Tab.SCANS) + "?show=" + each.key());
                    link.getElement().setAttribute("aria-current", each == shelf ? "page" : "false");
                    shelves.add(link);
                }
            }
        }

        /** They act on the ticked scans, or on the whole list if none is ticked. */
        private void showActions() {
            actions.removeAll();
            actions.setVisible(counts.on(shelf) > 0);
            var ticked = grid.getSelectedItems().stream().map(Scan::id).toList();
            Supplier<List<Long>> chosen = () -> ticked.isEmpty() ? all(shelf) : ticked;
            switch (shelf) {
                case REVIEW ->
                    actions.add(
                            Ui.primary("Review, worst first", this::openFirst),
                            Ui.button("Accept all above a quality…", batch::acceptAbove));
                case HEADERS -> actions.add(Ui.primary("Confirm them", this::openFirst));
                case DIGITIZING -> actions.add(Ui.button("Cancel", () -> batch.cancel(chosen.get())));
                case FAILED -> actions.add(Ui.primary("Retry", () -> batch.digitizeAgain(chosen.get())));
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
                    Ui.small("Apply a template…", () -> batch.applyTemplate(chosen.get())),
                    Ui.small("Erase identities…", () -> batch.erase(chosen.get())));
            if (shelf != Shelf.ACCEPTED) {
                actions.add(Ui.small("Remove…", () -> batch.remove(chosen.get())));
            }
        }

        private Div advice() {
            if (counts.total() == 0) {
                return Ui.empty(
                        "No scans yet",
                        "Drop paper ECGs above, scanned at 200 dpi or more. They are digitized in the background, and wait here for your review.");
            }
            if (shelf == Shelf.REVIEW && counts.on(Shelf.DIGITIZING) > 0) {
                return Ui.empty("Nothing to review yet", "Pages appear here as they are digitized.");
            }
            return counts.on(Shelf.ACCEPTED) > 0
                    ? Ui.empty(
                            "Nothing in this list",
                            "The accepted pages are recordings now.",
                            Ui.linkButton("Pick beats", address(study, Tab.RECORDINGS), true))
                    : Ui.empty("Nothing in this list", "The other lists are named above.");
        }

        private void openFirst() {
            scans.page(actor, study.id(), shelf, 0, 1)
                    .forEach(first -> Addresses.go(Addresses.scan(study.id(), first.id())));
        }

        private List<Long> all(Shelf which) {
            return scans.page(actor, study.id(), which, 0, Integer.MAX_VALUE).stream()
                    .map(Scan::id)
                    .toList();
        }
    }
}
