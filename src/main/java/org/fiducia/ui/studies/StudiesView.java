package org.fiducia.ui.studies;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.router.Route;
import jakarta.annotation.security.PermitAll;
import org.fiducia.platform.Texts;
import org.fiducia.platform.beats.Batch;
import org.fiducia.platform.marking.Marking;
import org.fiducia.platform.releases.Releases;
import org.fiducia.platform.rounds.Rounds;
import org.fiducia.platform.studies.Studies;
import org.fiducia.platform.studies.Study;
import org.fiducia.ui.parts.Addresses;
import org.fiducia.ui.parts.MainLayout;
import org.fiducia.ui.parts.Screen;
import org.fiducia.ui.parts.Ui;

@Route(value = Addresses.STUDIES, layout = MainLayout.class)
@PermitAll
public class StudiesView extends Screen {
    private final Studies studies;
    private final Marking marking;
    private final Rounds rounds;
    private final Releases releases;

    StudiesView(Studies studies, Marking marking, Rounds rounds, Releases releases) {
        this.studies = studies;
        this.marking = marking;
        this.rounds = rounds;
        this.releases = releases;
    }

    @Override
    protected void build() {
        var own = studies.list(actor());
        boolean mayCreate = studies.mayCreate(actor());
        var create = Ui.linkButton("New study", Addresses.NEW_STUDY, own.isEmpty());
        heading("Your studies", mayCreate && !own.isEmpty() ? create : new Span());
        if (own.isEmpty()) {
            add(
                    mayCreate
                            ? Ui.emptyState(
                                    "No study yet",
                                    "A study takes recordings through the referees' rounds to a released reference.",
                                    create)
                            : Ui.emptyState(
                                    "You are in no study yet",
                                    "A coordinator can add you to one. Tell them your username."));
        }
        for (var study : own) {
            var card = Ui.card(
                    study.name(),
                    Ui.row(Ui.badge(Ui.label(study.role()), "plain"), Ui.labels(study.synthetic(), study.simulated())));
            card.add(
                    switch (study.role()) {
                        case COORDINATOR -> forCoordinator(study);
                        case REFEREE -> forReferee(study);
                        case DEVELOPER -> forDeveloper(study);
                    });
            add(card);
        }
    }

    private Component forCoordinator(Study study) {
        var batches = rounds.batches(actor(), study.id());
        var open = batches.stream()
                .filter(batch -> batch.state() == Batch.State.OPEN)
                .findFirst();
        int released = releases.ofStudy(actor(), study.id()).size();
        var afterRounds =
                released > 0 ? Texts.count(released, "release") + "." : "The rounds are over; not yet released.";
        var state = open.map(batch -> "Round " + batch.round() + " is open.")
                .orElse(study.settingsFixed() ? afterRounds : "Being prepared.");
        return Ui.row(Ui.linkButton("Open the study", Addresses.study(study.id()), true), new Span(state));
    }

    private Component forReferee(Study study) {
        var workload = marking.workload(actor(), study.id());
        var mark = Addresses.study(study.id(), "mark");
        var report = Ui.link("Your report", Addresses.study(study.id(), "report"));
        if (workload.left() > 0) {
            return Ui.row(Ui.linkButton("Mark " + Texts.count(workload.left(), "beat"), mark, true), report);
        }
        if (workload.later() > 0) {
            return Ui.row(
                    new Span(Texts.count(workload.later(), "more beat")
                            + " will open after the study's wash-out period."),
                    report);
        }
        return workload.done() > 0
                ? Ui.row(
                        Ui.linkButton("Look at my marks", mark, false),
                        new Span("You have marked every beat of this round."),
                        report)
                : Ui.row(new Span("Nothing to mark just now."), report);
    }

    private Component forDeveloper(Study study) {
        var released = releases.ofStudy(actor(), study.id());
        if (released.isEmpty()) {
            return new Paragraph("Not released yet.");
        }
        var latest = released.get(released.size() - 1);
        return Ui.row(Ui.linkButton("Open release " + latest.number(), Addresses.release(latest.id()), true));
    }
}
