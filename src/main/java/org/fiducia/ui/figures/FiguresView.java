package org.fiducia.ui.figures;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Nav;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.router.Route;
import jakarta.annotation.security.PermitAll;
import java.util.List;
import java.util.function.Consumer;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.report.StudyReport;
import org.fiducia.core.report.model.Section;
import org.fiducia.platform.beats.Beats;
import org.fiducia.platform.figures.LiveFigures;
import org.fiducia.platform.studies.Studies;
import org.fiducia.platform.studies.Study;
import org.fiducia.ui.parts.Addresses;
import org.fiducia.ui.parts.MainLayout;
import org.fiducia.ui.parts.Poller;
import org.fiducia.ui.parts.ReportSection;
import org.fiducia.ui.parts.StudyScreen;
import org.fiducia.ui.parts.Ui;

/** The study's report, a section at a time. {@code ?section=} counts them from 0. */
@Route(value = Addresses.STUDY_ROUTE + "/figures", layout = MainLayout.class)
@PermitAll
public class FiguresView extends StudyScreen {
    private static final int POLL_INTERVAL_MS = 600;

    private final LiveFigures figures;
    private final Beats beats;

    FiguresView(Studies studies, LiveFigures figures, Beats beats) {
        super(studies, Tab.FIGURES);
        this.figures = figures;
        this.beats = beats;
    }

    @Override
    protected void build(Study study) {
        var latest = figures.latest(actor(), study.id());
        var current = latest.figures();
        if (current == null) {
            add(
                    Ui.emptyState(
                            "Computing the figures…",
                            "In a large study that takes a few seconds. They will appear here."),
                    new Poller(POLL_INTERVAL_MS, this::refresh));
            return;
        }
        if (!latest.upToDate()) {
            add(Ui.styled(
                    "warning-box",
                    Ui.row(
                            new Span(
                                    "The study has changed since these figures were computed. Newer ones are being computed."),
                            Ui.smallButton("Refresh", this::refresh))));
        }
        if (current.consensus().beats().stream()
                .allMatch(beat -> beat.marks().marks().isEmpty())) {
            add(Ui.emptyState(
                    "No figures yet",
                    "They appear as soon as two referees share a beat and marks come in.",
                    Ui.linkButton("Go to the rounds", address(study, Tab.ROUNDS), true)));
            return;
        }
        var sections = current.report().sections();
        int chosen = query("section")
                .filter(text -> text.matches("\\d{1,2}"))
                .map(Integer::parseInt)
                .filter(index -> index < sections.size())
                .orElse(0);
        Consumer<BeatId> openBeat = beat -> Addresses.go(Addresses.beat(
                study.id(), beats.findByName(actor(), study.id(), beat).id()));
        var content = Ui.styled("stack", new Div());
        if (current.consensus().beats().stream().anyMatch(beat -> !beat.tasks().isEmpty())) {
            content.add(Ui.warning("Marks are still owed, so these figures are provisional."));
        }
        if (sections.get(chosen).title().equals(StudyReport.WHAT_IF)) {
            content.add(new WhatIfForm(current.consensus(), openBeat));
        }
        content.add(new ReportSection(sections.get(chosen), openBeat));
        add(Ui.styled("report-columns", new Div(contents(study, sections, chosen), content)));
    }

    private static Nav contents(Study study, List<Section> sections, int chosen) {
        var contents = new Nav();
        contents.setAriaLabel("Sections of the report");
        for (int index = 0; index < sections.size(); index++) {
            var link = Ui.link(sections.get(index).title(), address(study, Tab.FIGURES) + "?section=" + index);
            if (index == chosen) {
                link.getElement().setAttribute("aria-current", "page");
            }
            contents.add(link);
        }
        contents.add(
                Ui.downloadButton("Download the report", Addresses.study(study.id(), "report.html")),
                Ui.downloadButton("As a workbook", Addresses.study(study.id(), "report.xlsx")));
        return contents;
    }
}
