package org.fiducia.ui.figures;

import com.vaadin.flow.router.Route;
import jakarta.annotation.security.PermitAll;
import org.fiducia.platform.figures.Figures;
import org.fiducia.platform.marking.Marking;
import org.fiducia.ui.parts.Addresses;
import org.fiducia.ui.parts.MainLayout;
import org.fiducia.ui.parts.ReportSection;
import org.fiducia.ui.parts.Screen;
import org.fiducia.ui.parts.Ui;

/** A referee's own report. */
@Route(value = Addresses.STUDY_ROUTE + "/report", layout = MainLayout.class)
@PermitAll
public class OwnReportView extends Screen {
    private final Figures figures;
    private final Marking marking;

    OwnReportView(Figures figures, Marking marking) {
        this.figures = figures;
        this.marking = marking;
    }

    @Override
    protected void build() {
        var study = marking.study(actor(), id("study"));
        var report = figures.forOwnMarks(actor(), study.id());
        var download = Ui.downloadButton("Download", Addresses.study(study.id(), "own-report.html"));
        download.setVisible(report.isPresent());
        heading("Your report: " + study.name(), Ui.labels(study.synthetic(), study.simulated()), download);
        report.ifPresentOrElse(
                found -> found.sections().forEach(section -> add(new ReportSection(section, null))),
                () -> add(Ui.emptyState(
                        "Your report comes with the release",
                        "It shows how your marks compare with the panel's. Until the study is released, that would break the blind.",
                        Ui.linkButton("Back to your studies", Addresses.STUDIES, true))));
    }
}
