package org.fiducia.ui.paired;

import com.vaadin.flow.component.checkbox.CheckboxGroup;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.router.Route;
import jakarta.annotation.security.PermitAll;
import java.time.Duration;
import java.util.function.Consumer;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.report.PairedReport;
import org.fiducia.core.report.model.Report;
import org.fiducia.core.stats.PairedQuantity;
import org.fiducia.platform.Texts;
import org.fiducia.platform.beats.Beats;
import org.fiducia.platform.paired.PairedComparisons;
import org.fiducia.platform.paired.PairedSource;
import org.fiducia.platform.paired.PairedStudies;
import org.fiducia.platform.studies.Studies;
import org.fiducia.platform.studies.Study;
import org.fiducia.ui.parts.Addresses;
import org.fiducia.ui.parts.FormDialog;
import org.fiducia.ui.parts.FormFields;
import org.fiducia.ui.parts.MainLayout;
import org.fiducia.ui.parts.Notices;
import org.fiducia.ui.parts.ProblemBox;
import org.fiducia.ui.parts.ProgressDialog;
import org.fiducia.ui.parts.ReportSection;
import org.fiducia.ui.parts.StudyScreen;
import org.fiducia.ui.parts.Ui;

/** In a paired study, how its sources differ; in any other, the way to make one from its beats. */
@Route(value = Addresses.STUDY_ROUTE + "/paired", layout = MainLayout.class)
@PermitAll
public class PairedView extends StudyScreen {
    private static final int MAX_PROBLEMS_SHOWN = 100;

    private final PairedStudies paired;
    private final PairedComparisons comparisons;
    private final Beats beats;

    PairedView(Studies studies, PairedStudies paired, PairedComparisons comparisons, Beats beats) {
        super(studies, Tab.PAIRED);
        this.paired = paired;
        this.comparisons = comparisons;
        this.beats = beats;
    }

    @Override
    protected void build(Study study) {
        comparisons.report(actor(), study.id()).ifPresentOrElse(report -> show(study, report), () -> showForm(study));
    }

    private void show(Study study, PairedReport paired) {
        if (paired.comparisons().stream()
                .allMatch(each -> each.consensus(PairedQuantity.QT).size() == 0)) {
            add(Ui.emptyState(
                    "Nothing to compare yet",
                    "The figures appear once a heartbeat has been marked in two sources. Add the referees, and open round 1.",
                    Ui.linkButton("Go to the rounds", address(study, Tab.ROUNDS), true)));
            return;
        }
        Report report = paired.report();
        Consumer<BeatId> openBeat = beat -> Addresses.go(Addresses.beat(
                study.id(), beats.findByName(actor(), study.id(), beat).id()));
        add(Ui.row(
                download(study, "Download the comparison", "comparison.html"),
                download(study, "As a workbook", "comparison.xlsx"),
                download(study, "The key to the pairs", "pairs.csv")));
        if (!report.cautions().isEmpty()) {
            add(Ui.warning(String.join(" ", report.cautions())));
        }
        report.sections().forEach(section -> add(new ReportSection(section, openBeat)));
    }

    private static Anchor download(Study study, String text, String file) {
        return Ui.downloadButton(text, Addresses.study(study.id(), file));
    }

    private void showForm(Study study) {
        var available = paired.availableSources(actor(), study.id());
        if (available.others().isEmpty()) {
            add(Ui.emptyState(
                    "Measure the error of digitizing with referees",
                    "A paired study shows referees the same heartbeats from several sources, blind. Pick beats here, in original signals or in accepted scans."
                            + " Then add the other sources under the same names: scans of the pages, or a zip with one folder of signals for each other digitizer.",
                    Ui.linkButton("Go to the recordings", address(study, Tab.RECORDINGS), true),
                    Ui.linkButton("Go to the scans", address(study, Tab.SCANS), false)));
            return;
        }
        var name = new TextField("Name of the new study");
        name.setValue(study.name() + ", paired");
        name.setHelperText("Referees see it.");
        var sources = new CheckboxGroup<PairedSource>(
                "Compare " + Texts.count(available.first().beatCount(), "picked beat") + " ("
                        + available.first().label() + ") with",
                available.others());
        sources.setItemLabelGenerator(source -> source.label() + ": " + Texts.count(source.beatCount(), "beat"));
        sources.addThemeName("vertical");
        sources.select(available.others().get(0));
        var washOut = FormFields.number("Wash-out", "hours", 24.0);
        washOut.setHelperText(
                "A referee gets the next source of a heartbeat this long after marking the one before. 0 for none.");
        var problems = new ProblemBox();
        var make = Ui.primaryButton(
                "Make the paired study",
                () -> problems.attempt(() -> make(
                        study,
                        new PairedStudies.Plan(
                                name.getValue(),
                                sources.getValue().stream()
                                        .map(PairedSource::key)
                                        .toList(),
                                Duration.ofMinutes(Math.round(FormFields.required(washOut) * 60))))));
        add(Ui.card(
                "Make a paired study",
                Ui.styled(
                        "prose",
                        new Paragraph(
                                "It is a study of its own, with this study's settings and a panel that you choose. Each source gets its own consensus.")),
                Ui.styled("pairing-form", new Div(name, sources, washOut)),
                problems,
                Ui.row(make)));
    }

    private void make(Study study, PairedStudies.Plan plan) {
        var actor = actor();
        ProgressDialog.run(
                "Pairing the sources", progress -> paired.create(actor, study.id(), plan, progress), created -> {
                    var title = Texts.count(created.pairs(), "heartbeat") + " paired";
                    if (created.leftOut().isEmpty()) {
                        Notices.done(title + ".");
                        Addresses.go(Addresses.study(created.studyId()));
                    } else {
                        new FormDialog(
                                        title + ", " + created.leftOut().size() + " left out",
                                        Ui.list(created.leftOut().stream()
                                                .limit(MAX_PROBLEMS_SHOWN)
                                                .toList()))
                                .openWith(
                                        "Open the paired study",
                                        () -> Addresses.go(Addresses.study(created.studyId())));
                    }
                });
    }
}
