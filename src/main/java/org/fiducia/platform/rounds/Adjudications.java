package org.fiducia.platform.rounds;

import java.util.List;
import java.util.Optional;
import org.fiducia.core.BadInputException;
import org.fiducia.core.delphi.Adjudication;
import org.fiducia.core.delphi.BeatConsensus;
import org.fiducia.core.delphi.Outcome;
import org.fiducia.core.delphi.Protocol;
import org.fiducia.core.delphi.Status;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.Texts;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.audit.AuditTrail;
import org.fiducia.platform.beats.BeatStore;
import org.fiducia.platform.beats.StoredBeat;
import org.fiducia.platform.recordings.RecordingStore;
import org.fiducia.platform.recordings.Trace;
import org.fiducia.platform.studies.StudyAccess;
import org.fiducia.platform.tasks.AnswerStore;
import org.fiducia.platform.tasks.MarkDetails;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Isolation;
import org.springframework.transaction.annotation.Transactional;

/** Shows a coordinator every mark of a beat, and adjudicates what stays disputed. */
@Service
@Transactional
public class Adjudications {
    /**
     * A beat with its history.
     *
     * @param consensus null while it has too few referees, and once it is excluded
     */
    public record BeatDetails(
            StoredBeat beat,
            Trace trace,
            List<MarkDetails> marks,
            @Nullable BeatConsensus consensus) {
        public Optional<Outcome> outcome(Landmark landmark) {
            return Optional.ofNullable(consensus)
                    .map(judged -> judged.outcomes().get(landmark));
        }

        /** The engine judges as soon as all marks are in, but referees may change theirs until the round closes.
         * An adjudication stores the outcomes of the whole beat, so none of the beat's landmarks may be in an open round. */
        public boolean canAdjudicate(Landmark landmark) {
            return beat.statuses().containsKey(landmark)
                    && !beat.statuses().containsValue(Status.PENDING)
                    && outcome(landmark)
                            .filter(found -> found.status() == Status.DISPUTED || found.adjudication() != null)
                            .isPresent();
        }
    }

    private final StudyAccess access;
    private final RecordingStore recordings;
    private final BeatStore beats;
    private final StudyMarksReader reader;
    private final OutcomeStore outcomes;
    private final AuditTrail audit;
    private final AnswerStore answers;
    private final RulingStore rulings;

    Adjudications(
            StudyAccess access,
            RecordingStore recordings,
            BeatStore beats,
            StudyMarksReader reader,
            OutcomeStore outcomes,
            AuditTrail audit,
            AnswerStore answers,
            RulingStore rulings) {

        this.access = access;
        this.recordings = recordings;
        this.beats = beats;
        this.reader = reader;
        this.outcomes = outcomes;
        this.audit = audit;
        this.answers = answers;
        this.rulings = rulings;
    }

    @Transactional(readOnly = true, isolation = Isolation.REPEATABLE_READ)
    public BeatDetails details(Actor actor, long studyId, long beatId) {
        var study = access.asCoordinator(actor, studyId);
        var beat = beats.get(studyId, beatId);
        var trace = recordings.trace(
                recordings.get(studyId, beat.recordingId()),
                beat.lead(),
                beat.window().start().toDouble(),
                beat.window().end().toDouble());
        var judged = reader.asUploaded(study, new BeatSelection.One(beatId))
                .consensus()
                .beats();
        return new BeatDetails(beat, trace, answers.detailsOf(beatId), judged.isEmpty() ? null : judged.get(0));
    }

    /** Gives a disputed landmark a value, or with null declares it unmeasurable. A later ruling replaces this one. */
    public void adjudicate(
            Actor actor, long studyId, long beatId, Landmark landmark, @Nullable Millis value, String reason) {
        var study = access.lockAsCoordinator(actor, studyId);
        var details = details(actor, studyId, beatId);
        if (!details.canAdjudicate(landmark)) {
            throw Refusal.conflict(
                    "Only a landmark that is still disputed after the last round has closed can be adjudicated.");
        }
        BadInputException.throwIfAny(
                details.beat().window().problem(landmark, value).stream().toList());
        boolean afterProgramRound =
                details.outcome(landmark).orElseThrow().lastRound().number() == Protocol.PROGRAM_ROUND;
        rulings.add(beatId, new Adjudication(landmark, value, Texts.reason(reason), afterProgramRound), actor);
        var marks = reader.asUploaded(study, new BeatSelection.One(beatId));
        outcomes.replace(marks, marks.consensus());
        audit.record(
                studyId,
                actor,
                "Adjudicated",
                details.beat().name() + ": " + landmark.label() + " "
                        + (value == null ? "unmeasurable." : value + " ms."),
                reason.strip());
    }
}
