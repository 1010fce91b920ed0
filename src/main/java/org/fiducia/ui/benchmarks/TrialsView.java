package org.fiducia.ui.benchmarks;

import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.router.Route;
import jakarta.annotation.security.PermitAll;
import java.util.function.Consumer;
import java.util.function.Function;
import org.fiducia.core.benchmark.Steadiness;
import org.fiducia.core.benchmark.Trial;
import org.fiducia.core.report.SteadinessReport;
import org.fiducia.platform.benchmarks.DigitizerTrials;
import org.fiducia.platform.work.Progress;
import org.fiducia.ui.parts.Addresses;
import org.fiducia.ui.parts.MainLayout;
import org.fiducia.ui.parts.ProgressDialog;
import org.fiducia.ui.parts.ReportSection;
import org.fiducia.ui.parts.Screen;
import org.fiducia.ui.parts.Ui;
import org.fiducia.ui.parts.UploadFields;

/** Repeatability and reproducibility of the digitizer, on a release's recordings or on a page of one's own. */
@Route(value = Addresses.RELEASES + "/:release([0-9]{1,18})/steadiness", layout = MainLayout.class)
@PermitAll
public class TrialsView extends Screen {
    private final DigitizerTrials trials;
    private final Div outcome = Ui.styled("stack", new Div());

    TrialsView(DigitizerTrials trials) {
        this.trials = trials;
    }

    public static String address(long releaseId) {
        return Addresses.release(releaseId) + "/steadiness";
    }

    @Override
    protected void build() {
        long releaseId = id("release");
        var actor = actor();
        var records = trials.records(actor, releaseId);
        var record = new ComboBox<>("Recording", records);
        record.setValue(records.get(0));
        record.setWidth("22rem");
        Consumer<Trial.Kind> tryRecord = kind -> {
            var name = record.getOptionalValue().orElse(records.get(0));
            run(name, progress -> trials.ofRecord(actor, releaseId, kind, name, progress));
        };
        heading("Repeatability and reproducibility");
        outcome.removeAll();
        add(
                Ui.link("Back to the release", Addresses.release(releaseId)),
                Ui.card(
                        "How much do the digitizer's readings vary?",
                        Ui.styled(
                                "prose",
                                new Paragraph(
                                        "Repeatability digitizes ten slightly different crops of one page. Reproducibility prints one ECG at four resolutions, each clean, scanned and photocopied. Each takes up to a minute, and nothing is kept.")),
                        record,
                        Ui.row(
                                Ui.primaryButton("Repeatability", () -> tryRecord.accept(Trial.Kind.REPEATABILITY)),
                                Ui.button("Reproducibility", () -> tryRecord.accept(Trial.Kind.REPRODUCIBILITY))),
                        Ui.hint("Or the repeatability of a page of your own, in lead II:"),
                        UploadFields.oneFile(
                                Trial.MOST_PAGE_BYTES,
                                "Choose a page…",
                                "or drop a picture or PDF here",
                                page -> run(
                                        page.name(), progress -> trials.ofPage(actor, releaseId, page, "", progress)))),
                outcome);
    }

    private void run(String source, Function<Progress, Steadiness> trial) {
        ProgressDialog.run("Digitizing " + source, trial, steadiness -> {
            var report = SteadinessReport.of(steadiness, source);
            outcome.removeAll();
            outcome.add(Ui.hint(report.title() + ", " + report.subtitle() + "."));
            report.cautions().forEach(caution -> outcome.add(Ui.warning(caution)));
            report.sections().forEach(section -> outcome.add(new ReportSection(section, null)));
            outcome.scrollIntoView();
        });
    }
}
