package org.fiducia.platform.rounds;

import static org.fiducia.platform.database.schema.Tables.ADJUDICATION;
import static org.fiducia.platform.database.schema.Tables.BEAT;
import static org.fiducia.platform.database.schema.Tables.MARK;
import static org.fiducia.platform.database.schema.Tables.REFEREE;
import static org.fiducia.platform.database.schema.Tables.ROUND;
import static org.fiducia.platform.database.schema.Tables.TASK;

import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.fiducia.core.BadInputException;
import org.fiducia.core.delphi.BeatConsensus;
import org.fiducia.core.delphi.Mark;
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
import org.fiducia.platform.database.ColumnValues;
import org.fiducia.platform.recordings.RecordingStore;
import org.fiducia.platform.recordings.Trace;
import org.fiducia.platform.studies.StudyAccess;
import org.jooq.DSLContext;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Isolation;
import org.springframework.transaction.annotation.Transactional;

/** Looking at every mark of a beat, and ruling on what stays disputed. */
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
         * A ruling stores its word on the whole beat, so none of the beat's landmarks may be in an open round. */
        public boolean canAdjudicate(Landmark landmark) {
            return beat.statuses().containsKey(landmark)
                    && !beat.statuses().containsValue(Status.PENDING)
                    && outcome(landmark)
                            .filter(found -> found.status() == Status.DISPUTED || found.adjudication() != null)
                            .isPresent();
        }
    }

    /** A mark that stands or stood at the end of its round, with how it was made. */
    public record MarkDetails(
            Mark mark,
            boolean repeated,
            boolean unsure,
            @Nullable String comment,
            String method,
            @Nullable Double speedMmPerS,
            @Nullable Double gainMmPerMv,
            @Nullable Integer filterHz,
            @Nullable Integer tookMs) {}

    private final DSLContext sql;
    private final Clock clock;
    private final StudyAccess access;
    private final RecordingStore recordings;
    private final BeatStore beats;
    private final StudyMarksReader reader;
    private final OutcomeStore outcomes;
    private final AuditTrail audit;

    Adjudications(
            DSLContext sql,
            Clock clock,
            StudyAccess access,
            RecordingStore recordings,
            BeatStore beats,
            StudyMarksReader reader,
            OutcomeStore outcomes,
            AuditTrail audit) {
        this.sql = sql;
        this.clock = clock;
        this.access = access;
        this.recordings = recordings;
        this.beats = beats;
        this.reader = reader;
        this.outcomes = outcomes;
        this.audit = audit;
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
        var judged = reader.asUploaded(study, BEAT.ID.eq(beatId)).consensus().beats();
        return new BeatDetails(beat, trace, notes(beatId), judged.isEmpty() ? null : judged.get(0));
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
        sql.insertInto(ADJUDICATION)
                .set(ADJUDICATION.BEAT_ID, beatId)
                .set(ADJUDICATION.LANDMARK, landmark.key())
                .set(ADJUDICATION.VALUE_NS, ColumnValues.nanos(value))
                .set(ADJUDICATION.REASON, Texts.reason(reason))
                .set(
                        ADJUDICATION.AFTER_PROGRAM_ROUND,
                        details.outcome(landmark).orElseThrow().lastRound().number() == Protocol.PROGRAM_ROUND)
                .set(ADJUDICATION.ACCOUNT_ID, actor.accountId())
                .set(ADJUDICATION.MADE_AT, clock.instant())
                .execute();
        var marks = reader.asUploaded(study, BEAT.ID.eq(beatId));
        outcomes.replace(marks, marks.consensus());
        audit.record(
                studyId,
                actor,
                "Adjudicated",
                details.beat().name() + ": " + landmark.label() + " "
                        + (value == null ? "unmeasurable." : value + " ms."),
                reason.strip());
    }

    private List<MarkDetails> notes(long beatId) {
        return sql.select(MARK, REFEREE.NAME, ROUND.NUMBER, TASK.REPEATED)
                .from(TASK)
                .join(MARK)
                .on(MARK.TASK_ID.eq(TASK.ID), MARK.REVISION.eq(TASK.REVISION))
                .join(REFEREE)
                .on(REFEREE.ID.eq(TASK.REFEREE_ID))
                .join(ROUND)
                .on(ROUND.ID.eq(TASK.ROUND_ID))
                .where(TASK.BEAT_ID.eq(beatId))
                .orderBy(TASK.REPEATED, ROUND.NUMBER, REFEREE.NAME)
                .fetch(row -> {
                    var made = row.value1();
                    var mark = new Mark(
                            row.value2(),
                            ColumnValues.landmark(made.getLandmark()),
                            row.value3(),
                            ColumnValues.millis(made.getTimeNs()),
                            made.getGroupTEnd());
                    return new MarkDetails(
                            mark,
                            row.value4(),
                            made.getUnsure(),
                            made.getComment(),
                            made.getMethod(),
                            made.getSpeedMmPerS(),
                            made.getGainMmPerMv(),
                            made.getFilterHz(),
                            made.getTookMs());
                });
    }
}
