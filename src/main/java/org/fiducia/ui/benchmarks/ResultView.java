package org.fiducia.ui.benchmarks;

import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.router.Route;
import jakarta.annotation.security.PermitAll;
import org.fiducia.core.delineation.RulerVersion;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.benchmarks.EntryChoices;
import org.fiducia.platform.benchmarks.Submission;
import org.fiducia.platform.benchmarks.SubmissionResult;
import org.fiducia.platform.benchmarks.SubmissionResults;
import org.fiducia.ui.parts.Addresses;
import org.fiducia.ui.parts.FormDialog;
import org.fiducia.ui.parts.MainLayout;
import org.fiducia.ui.parts.ReportSection;
import org.fiducia.ui.parts.Screen;
import org.fiducia.ui.parts.Ui;

/** One entry's whole report, on one page. */
@Route(value = Addresses.RELEASES + "/:release([0-9]{1,18})/submissions/:entry([0-9]{1,18})", layout = MainLayout.class)
@PermitAll
public class ResultView extends Screen {
    private final SubmissionResults results;
    private final EntryChoices choices;

    ResultView(SubmissionResults results, EntryChoices choices) {
        this.results = results;
        this.choices = choices;
    }

    static String address(Submission submission) {
        return address(submission.releaseId(), submission.id());
    }

    static String address(long releaseId, long submissionId) {
        return Addresses.release(releaseId) + "/submissions/" + submissionId;
    }

    @Override
    protected void build() {
        var back = Ui.link("Back to the release and its leaderboard", Addresses.release(id("release")));
        try {
            show(result(), back);
        } catch (Refusal refusal) {
            if (refusal.kind() != Refusal.Kind.CONFLICT) {
                throw refusal;
            }
            heading("No score");
            String.valueOf(refusal.getMessage()).lines().forEach(line -> add(Ui.warning(line)));
            add(back);
        }
    }

    private void show(SubmissionResult result, Anchor back) {
        var report = result.report();
        var address = address(result.submission());
        var actions = Ui.row(
                Ui.downloadButton("Download the report", address + "/report.html"),
                Ui.downloadButton("As a workbook", address + "/report.xlsx"));
        if (result.submission().isCurrent()) {
            actions.add(Ui.button(
                    "Withdraw…", () -> OwnEntriesCard.askToWithdraw(choices, result.submission(), this::refresh)));
        }
        heading(report.title());
        add(Ui.styled("spread", Ui.row(Ui.row(Ui.styled("quiet", new Span(report.subtitle() + ".")), back), actions)));
        addOtherMeasurements(result.submission());
        if (!report.cautions().isEmpty()) {
            add(Ui.styled("warning-box multiline", new Div(String.join("\n", report.cautions()))));
        }
        report.sections()
                .forEach(section -> add(new ReportSection(
                        section, result instanceof SubmissionResult.Detailed ? this::showBeat : null)));
    }

    private void addOtherMeasurements(Submission entry) {
        var laterId = entry.replacedById();
        var earlierId = entry.replacesId();
        if (laterId != null) {
            add(Ui.warning(
                    new Span("This is the score by " + entry.versions().label() + ". The entry was measured again. "),
                    Ui.link("The later score", address(entry.releaseId(), laterId))));
        } else if (entry.versions().hasOutdatedRuler()) {
            add(Ui.warning("This is the score by " + entry.versions().label() + ". The current ruler is "
                    + RulerVersion.CURRENT + "."));
        }
        if (earlierId != null) {
            add(Ui.row(
                    Ui.styled(
                            "quiet",
                            new Span("The entry was measured again by "
                                    + entry.versions().label() + ".")),
                    Ui.link("The earlier score", address(entry.releaseId(), earlierId))));
        }
    }

    /** Fetches the result again, since the release may have been sealed after the page was built. */
    private void showBeat(BeatId beat) {
        result().beat(beat)
                .ifPresent(section -> FormDialog.inform(
                                "One beat", Ui.styled("one-beat", new ReportSection(section, null)))
                        .setWidth("64rem"));
    }

    private SubmissionResult result() {
        return results.of(actor(), id("release"), id("entry"));
    }
}
