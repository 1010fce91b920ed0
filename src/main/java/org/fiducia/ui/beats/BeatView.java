package org.fiducia.ui.beats;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.vaadin.flow.component.details.Details;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.H3;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Section;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.NumberField;
import com.vaadin.flow.router.Route;
import jakarta.annotation.security.PermitAll;
import java.util.Comparator;
import java.util.Optional;
import org.fiducia.core.delphi.Outcome;
import org.fiducia.core.delphi.Status;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.stats.Interval;
import org.fiducia.platform.beats.Batch;
import org.fiducia.platform.beats.BeatFilter;
import org.fiducia.platform.beats.Beats;
import org.fiducia.platform.beats.StoredBeat;
import org.fiducia.platform.recordings.Trace;
import org.fiducia.platform.rounds.Adjudications;
import org.fiducia.platform.rounds.Adjudications.BeatDetails;
import org.fiducia.platform.studies.Studies;
import org.fiducia.platform.studies.Study;
import org.fiducia.ui.parts.Addresses;
import org.fiducia.ui.parts.FormDialog;
import org.fiducia.ui.parts.FormFields;
import org.fiducia.ui.parts.MainLayout;
import org.fiducia.ui.parts.PlainTable;
import org.fiducia.ui.parts.StudyScreen;
import org.fiducia.ui.parts.Ui;

/** One beat with every mark of every round, and the place to adjudicate it. */
@Route(value = Addresses.STUDY_ROUTE + "/beats/:beat([0-9]{1,18})", layout = MainLayout.class)
@PermitAll
public class BeatView extends StudyScreen {
    private static final BeatFilter DISPUTED = new BeatFilter("", Status.DISPUTED);

    private final Adjudications adjudications;
    private final Beats beats;
    private final ObjectMapper json;

    BeatView(Studies studies, Adjudications adjudications, Beats beats, ObjectMapper json) {
        super(studies, Tab.BEATS);
        this.adjudications = adjudications;
        this.beats = beats;
        this.json = json;
    }

    @Override
    protected void build(Study study) {
        var details = adjudications.details(actor(), study.id(), id("beat"));
        var beat = details.beat();
        var chart = new BeatChart(study, details, json);
        var side = Ui.styled("stack", new Div());
        study.protocol().landmarks().stream()
                .sorted(Comparator.comparing(landmark -> !details.canAdjudicate(landmark)))
                .forEach(landmark -> side.add(landmarkCard(study, details, landmark, chart)));
        side.add(beatCard(study, details));
        add(Ui.styled("spread", Ui.row(new H2(beat.name().toString()), navigation(study, beat))));
        if (beat.exclusion() != null) {
            add(Ui.warning("Excluded: " + beat.exclusion()));
        }
        add(Ui.styled("beat-columns", new Div(Ui.styled("stack", new Div(chart, MarksCard.of(details))), side)));
    }

    private Div navigation(Study study, StoredBeat beat) {
        var links = Ui.row();
        beats.next(actor(), study.id(), BeatFilter.ALL, beat)
                .ifPresent(next ->
                        links.add(linkWithShortcut("Next beat", "N", Addresses.beat(study.id(), next.id()), false)));
        beats.next(actor(), study.id(), DISPUTED, beat)
                .ifPresentOrElse(
                        next -> links.add(
                                linkWithShortcut("Next disputed", "D", Addresses.beat(study.id(), next.id()), true)),
                        () -> {
                            if (beat.batchState() == Batch.State.FINISHED) {
                                links.add(Ui.linkButton(
                                        "No other dispute: go on to the release",
                                        address(study, Tab.RELEASES),
                                        !beat.statuses().containsValue(Status.DISPUTED)));
                            }
                        });
        return links;
    }

    /** {@code frontend/lib/keys.js} follows the link when its key is pressed. */
    private static Anchor linkWithShortcut(String text, String key, String address, boolean primary) {
        var link = Ui.linkButton(text, address, primary);
        link.getElement().setAttribute("aria-keyshortcuts", key);
        return link;
    }

    private Section landmarkCard(Study study, BeatDetails details, Landmark landmark, BeatChart chart) {
        var outcome = details.outcome(landmark);
        boolean settled = details.beat().statuses().getOrDefault(landmark, Status.PENDING) != Status.PENDING;
        var value = outcome.map(Outcome::value)
                .map(time -> Ui.ms(time) + (settled ? "" : ", provisional"))
                .orElse("");
        var card = Ui.styled(
                "card",
                new Section(
                        Ui.row(new H3(landmark.label()), BeatsView.status(details.beat(), landmark), new Span(value))));
        outcome.filter(Outcome::isGroupTEnd).ifPresent(found -> card.add(Ui.hint("A group T-end.")));
        outcome.map(Outcome::adjudication).ifPresent(ruling -> card.add(Ui.hint("Reason: " + ruling.reason())));
        if (details.canAdjudicate(landmark)) {
            var form = new AdjudicationForm(outcome.orElseThrow(), chart, (time, reason) -> {
                adjudications.adjudicate(actor(), study.id(), details.beat().id(), landmark, time, reason);
                refresh();
            });
            card.add(outcome.orElseThrow().adjudication() == null ? form : new Details("Adjudicate again", form));
        }
        return card;
    }

    private Section beatCard(Study study, BeatDetails details) {
        var beat = details.beat();
        var facts = new PlainTable();
        for (var interval : Interval.between(study.protocol().landmarks())) {
            var length = Optional.ofNullable(details.consensus())
                    .flatMap(judged -> judged.interval(interval.from(), interval.to()));
            facts.row(interval.label(), Ui.ms(length.orElse(null)), "");
        }
        facts.row("RR", Ui.ms(beat.placement().rr()), Ui.smallButton("Correct…", () -> correctRr(study, beat)));
        facts.row(
                "Lead",
                beat.lead(),
                beat.isDraft() && details.marks().isEmpty()
                        ? Ui.smallButton("Change…", () -> changeLead(study, details))
                        : "");
        var actions = Ui.row(Ui.link("Whole recording", Addresses.recording(study.id(), beat.recordingId())));
        if (beat.exclusion() == null) {
            actions.add(Ui.smallButton("Exclude this beat…", () -> exclude(study, beat)));
        }
        return Ui.styled("card", new Section(facts, actions));
    }

    private void correctRr(Study study, StoredBeat beat) {
        var rr = new NumberField("RR in ms");
        rr.setValue(beat.placement().rr() == null ? null : beat.placement().rr().toDouble());
        var reason = FormFields.reason();
        new FormDialog(
                        "Correct RR",
                        new Paragraph(
                                "The distance from the preceding R peak. Leave it empty if there is none; RR and QTc are then empty in later releases."),
                        rr,
                        reason)
                .openWith("Save", () -> {
                    beats.correctRr(
                            actor(),
                            study.id(),
                            beat.id(),
                            rr.isEmpty() ? null : AdjudicationForm.time(rr),
                            reason.getValue());
                    refresh();
                });
    }

    private void changeLead(Study study, BeatDetails details) {
        var lead = new Select<String>();
        lead.setLabel("Measuring lead");
        lead.setItems(details.trace().leads().stream().map(Trace.Samples::name).toList());
        lead.setValue(details.beat().lead());
        new FormDialog("Change this beat's lead", lead).openWith("Save", () -> {
            beats.setLead(actor(), study.id(), details.beat().id(), lead.getValue());
            refresh();
        });
    }

    private void exclude(Study study, StoredBeat beat) {
        var reason = FormFields.reason();
        new FormDialog(
                        "Exclude this beat?",
                        new Paragraph(
                                "It leaves the referees' queues and stays out of later releases. Its marks stay on record. This cannot be undone."),
                        reason)
                .openWith("Exclude", () -> {
                    beats.exclude(actor(), study.id(), beat.id(), reason.getValue());
                    refresh();
                });
    }
}
