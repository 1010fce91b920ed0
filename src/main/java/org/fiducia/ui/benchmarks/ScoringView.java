package org.fiducia.ui.benchmarks;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Section;
import com.vaadin.flow.component.progressbar.ProgressBar;
import com.vaadin.flow.router.Route;
import jakarta.annotation.security.PermitAll;
import java.util.function.Consumer;
import org.fiducia.platform.benchmarks.Scoring;
import org.fiducia.platform.benchmarks.Scorings;
import org.fiducia.ui.parts.Addresses;
import org.fiducia.ui.parts.MainLayout;
import org.fiducia.ui.parts.Poller;
import org.fiducia.ui.parts.Screen;
import org.fiducia.ui.parts.Ui;

/** Shows how far the scoring of an entry is, and goes to its report when it is done. */
@Route(value = Addresses.RELEASES + "/:release([0-9]{1,18})/scorings/:scoring([0-9]{1,18})", layout = MainLayout.class)
@PermitAll
public class ScoringView extends Screen {
    private static final int POLL_INTERVAL_MS = 500;

    private final Scorings scorings;

    ScoringView(Scorings scorings) {
        this.scorings = scorings;
    }

    static String address(Scoring scoring) {
        return Addresses.release(scoring.releaseId()) + "/scorings/" + scoring.id();
    }

    @Override
    protected void build() {
        var scoring = scoring();
        var problem = scoring.problem();
        heading(scoring.name());
        add(
                problem == null
                        ? progress(scoring)
                        : Ui.card(
                                "No score",
                                Ui.styled("multiline", Ui.warning(problem)),
                                Ui.hint("Nothing of the entry is kept, and no try was used.")));
        add(Ui.link("Back to the release and its leaderboard", Addresses.release(id("release"))));
    }

    private Section progress(Scoring scoring) {
        var step = new Paragraph();
        var bar = new ProgressBar();
        bar.getElement().setAttribute("aria-label", "Scoring");
        Consumer<Scoring> show = now -> {
            step.setText(now.state() == Scoring.State.WAITING ? "Waiting for other work to finish" : now.step());
            bar.setIndeterminate(now.step().isEmpty());
            bar.setValue(now.share());
        };
        show.accept(scoring);
        return Ui.card(
                "Scoring",
                step,
                bar,
                Ui.hint("You can leave this page. The work goes on, also after a restart of the server."),
                new Poller(POLL_INTERVAL_MS, () -> {
                    var now = scoring();
                    var entryId = now.submissionId();
                    if (entryId != null) {
                        // In place of this page, so that going back does not lead forward again.
                        UI.getCurrent()
                                .getPage()
                                .executeJs(
                                        "location.replace(new URL($0, document.baseURI))",
                                        ResultView.address(now.releaseId(), entryId));
                    } else if (now.hasEnded()) {
                        refresh();
                    } else {
                        show.accept(now);
                    }
                }));
    }

    private Scoring scoring() {
        return scorings.get(actor(), id("release"), id("scoring"));
    }
}
