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
import org.fiducia.core.delphi.BeatConsensus;
import org.fiducia.core.delphi.Outcome;
import org.fiducia.core.delphi.Status;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.platform.beats.Batch;
import org.fiducia.platform.beats.Beats;
import org.fiducia.platform.beats.StoredBeat;
import org.fiducia.platform.recordings.Trace;
import org.fiducia.platform.rounds.Adjudications;
import org.fiducia.platform.rounds.Adjudications.BeatFile;
import org.fiducia.platform.studies.Studies;
import org.fiducia.platform.studies.Study;
import org.fiducia.ui.parts.Addresses;
import org.fiducia.ui.parts.Fields;
import org.fiducia.ui.parts.FormDialog;
import org.fiducia.ui.parts.Frame;
import org.fiducia.ui.parts.PlainTable;
import org.fiducia.ui.parts.StudyScreen;
import org.fiducia.ui.parts.Ui;

/** One beat with every mark of every round, and the place to adjudicate it. */
@Route(value = Addresses.STUDY_ROUTE + "/beats/:beat([0-9]{1,18})", layout = Frame.class)
@PermitAll
public class BeatView extends StudyScreen {
    private static final Beats.Filter DISPUTED = new Beats.Filter("", Status.DISPUTED);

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
        var file = adjudications.file(actor(), study.id(), id("beat"));
        var beat = file.beat();
        var chart = new BeatChart(study, file, json);
        var side = Ui.styled("stack", new Div());
        study.protocol().landmarks().stream()
                .sorted(Comparator.comparing(landmark -> !file.isRulable(landmark)))
                .forEach(landmark -> side.add(landmarkCard(study, file, landmark, chart)));
        side.add(beatCard(study, file));
        add(Ui.styled("spread", Ui.row(new H2(beat.name().toString()), waysOn(study, beat))));
        if (beat.exclusion() != null) {
            add(Ui.warning("Excluded: " + beat.exclusion()));
        }
        add(Ui.styled("beat-columns", new Div(Ui.styled("stack", new Div(chart, MarksCard.of(file))), side)));
    }

    private Div waysOn(Study study, StoredBeat beat) {
        var ways = Ui.row();
        beats.next(actor(), study.id(), Beats.Filter.ALL, beat)
                .ifPresent(next -> ways.add(keyed("Next beat", "N", Addresses.beat(study.id(), next.id()), false)));
        beats.next(actor(), study.id(), DISPUTED, beat)
                .ifPresentOrElse(
                        next -> ways.add(keyed("Next disputed", "D", Addresses.beat(study.id(), next.id()), true)),
                        () -> {
                            if (beat.stage() == Batch.State.FINISHED) {
                                ways.add(Ui.linkButton(
                                        "No other dispute: go on to the release",
                                        address(study, Tab.RELEASES),
                                        !beat.statuses().containsValue(Status.DISPUTED)));
                            }
                        });
        return ways;
    }

    /** {@code frontend/lib/keys.js} follows the link when its key is pressed. */
    private static Anchor keyed(String text, String key, String address, boolean primary) {
        var link = Ui.linkButton(text, address, primary);
        link.getElement().setAttribute("aria-keyshortcuts", key);
        return link;
    }

    private Section landmarkCard(Study study, BeatFile file, Landmark landmark, BeatChart chart) {
        var outcome = file.outcome(landmark);
        boolean settled = file.beat().statuses().getOrDefault(landmark, Status.PENDING) != Status.PENDING;
        var value = outcome.map(Outcome::value)
                .map(time -> Ui.ms(time) + (settled ? "" : ", provisional"))
                .orElse("");
        var card = Ui.styled(
                "card",
                new Section(
                        Ui.row(new H3(landmark.label()), BeatsView.status(file.beat(), landmark), new Span(value))));
        outcome.filter(Outcome::isGroupTEnd).ifPresent(found -> card.add(Ui.quiet("A group T-end.")));
        outcome.map(Outcome::adjudication).ifPresent(ruling -> card.add(Ui.quiet("Reason: " + ruling.reason())));
        if (file.isRulable(landmark)) {
            var form = new RulingForm(outcome.orElseThrow(), chart, (time, reason) -> {
                adjudications.adjudicate(actor(), study.id(), file.beat().id(), landmark, time, reason);
                refresh();
            });
            card.add(outcome.orElseThrow().adjudication() == null ? form : new Details("Rule again", form));
        }
        return card;
    }

    private Section beatCard(Study study, BeatFile file) {
        var beat = file.beat();
        var qt =
                Optional.ofNullable(file.consensus()).flatMap(BeatConsensus::qt).orElse(null);
        var facts = new PlainTable();
        facts.row("QT", Ui.ms(qt), "");
        facts.row("RR", Ui.ms(beat.placement().rr()), Ui.small("Correct…", () -> correctRr(study, beat)));
        facts.row(
                "Lead",
                beat.lead(),
                beat.draft() && file.marks().isEmpty() ? Ui.small("Change…", () -> changeLead(study, file)) : "");
        var actions = Ui.row(Ui.link("Whole recording", Addresses.recording(study.id(), beat.recordingId())));
        if (beat.exclusion() == null) {
            actions.add(Ui.small("Exclude this beat…", () -> exclude(study, beat)));
        }
        return Ui.styled("card", new Section(facts, actions));
    }

    private void correctRr(Study study, StoredBeat beat) {
        var rr = new NumberField("RR in ms");
        rr.setValue(beat.placement().rr() == null ? null : beat.placement().rr().toDouble());
        var reason = Fields.reason();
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
                            rr.isEmpty() ? null : RulingForm.time(rr),
                            reason.getValue());
                    refresh();
                });
    }

    private void changeLead(Study study, BeatFile file) {
        var lead = new Select<String>();
        lead.setLabel("Measuring lead");
        lead.setItems(file.trace().leads().stream().map(Trace.Samples::name).toList());
        lead.setValue(file.beat().lead());
        new FormDialog("Change this beat's lead", lead).openWith("Save", () -> {
            beats.setLead(actor(), study.id(), file.beat().id(), lead.getValue());
            refresh();
        });
    }

    private void exclude(Study study, StoredBeat beat) {
        var reason = Fields.reason();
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
