package org.fiducia.platform.beats;

import static org.fiducia.platform.database.schema.Tables.BEAT;
import static org.fiducia.platform.database.schema.Tables.OUTCOME;
import static org.fiducia.platform.database.schema.Tables.RECORDING;
import static org.fiducia.platform.database.schema.Tables.TASK;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.fiducia.core.delphi.Status;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.LeadNames;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.formats.table.Column;
import org.fiducia.core.provenance.Sha256;
import org.fiducia.platform.NamedFile;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.Texts;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.audit.AuditTrail;
import org.fiducia.platform.database.ColumnValues;
import org.fiducia.platform.recordings.RecordingNames;
import org.fiducia.platform.recordings.RecordingStore;
import org.fiducia.platform.studies.StudyAccess;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.interceptor.TransactionAspectSupport;

/** Choosing a study's beats, and looking after them. */
@Service
@Transactional
public class Beats {
    /** Which beats a list shows: those whose record's name holds a text, and with a status if one is given. */
    public record Filter(String text, @Nullable Status status) {
        public static final Filter ALL = new Filter("", null);
    }

    private final DSLContext sql;
    private final StudyAccess access;
    private final RecordingStore recordings;
    private final BatchStore batches;
    private final BeatStore beats;
    private final AuditTrail audit;

    Beats(
            DSLContext sql,
            StudyAccess access,
            RecordingStore recordings,
            BatchStore batches,
            BeatStore beats,
            AuditTrail audit) {
        this.sql = sql;
        this.access = access;
        this.recordings = recordings;
        this.batches = batches;
        this.beats = beats;
        this.audit = audit;
    }

    /** Adds the heartbeat at that time to the next batch. */
    public StoredBeat pick(Actor actor, long studyId, long recordingId, double timeMs, String lead) {
        access.lockAsCoordinator(actor, studyId);
        var beat = beats.add(
                batches.draft(studyId), recordings.get(studyId, recordingId), RPeakSearch.around(timeMs), lead, null);
        audit.record(
                studyId,
                actor,
                "Picked beats",
                beat.name() + ", at " + beat.placement().anchor() + " ms in lead " + beat.lead() + ".");
        return beat;
    }

    /** Adds every proposed beat, or none. */
    public void confirm(Actor actor, long studyId, List<BeatProposals.Proposal> proposals) {
        access.lockAsCoordinator(actor, studyId);
        var draft = batches.draft(studyId);
        proposals.forEach(each -> beats.add(
                draft,
                recordings.get(studyId, each.recording().id()),
                RPeakSearch.around(each.timeMs()),
                each.lead(),
                null));
        audit.record(studyId, actor, "Picked beats", Texts.count(proposals.size(), "beat") + " that Fiducia proposed.");
    }

    /** The columns of a table of times. */
    public static List<Column> timeColumns() {
        return BeatTimesTable.COLUMNS;
    }

    /** Does all that {@link #pickAll} does, and takes it back. */
    @Transactional(propagation = Propagation.REQUIRES_NEW)
    public int previewPicks(Actor actor, long studyId, NamedFile file, Map<String, String> headingByColumn) {
        TransactionAspectSupport.currentTransactionStatus().setRollbackOnly();
        return pickAll(actor, studyId, file, headingByColumn);
    }

    /** Adds every beat of a table of times, or none. Some of its headings may be chosen by hand. */
    public int pickAll(Actor actor, long studyId, NamedFile file, Map<String, String> headingByColumn) {
        var study = access.lockAsCoordinator(actor, studyId);
        var draft = batches.draft(studyId);
        int count = BeatTimesTable.read(
                file,
                headingByColumn,
                new RecordingNames(recordings.of(studyId)),
                wanted -> beats.add(
                        draft,
                        wanted.recording(),
                        wanted.search(),
                        wanted.lead().isEmpty() ? study.settings().lead() : wanted.lead(),
                        wanted.number()));
        audit.record(
                studyId,
                actor,
                "Picked beats",
                Texts.count(count, "beat") + " from a table with the SHA-256 " + Sha256.of(file.content()) + ".");
        return count;
    }

    public StoredBeat get(Actor actor, long studyId, long beatId) {
        access.asCoordinator(actor, studyId);
        return beats.get(studyId, beatId);
    }

    /** By its record's name as uploaded, or its pseudonym. */
    public StoredBeat findByName(Actor actor, long studyId, BeatId name) {
        access.asCoordinator(actor, studyId);
        var named = RECORDING
                .NAME
                .eq(name.record())
                .or(RECORDING.PSEUDONYM.eq(name.record()))
                .and(BEAT.NUMBER.eq(name.beat()));
        return beats.find(RECORDING.STUDY_ID.eq(studyId).and(named)).stream()
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("beat"));
    }

    public List<StoredBeat> ofRecording(Actor actor, long studyId, long recordingId) {
        access.asCoordinator(actor, studyId);
        return beats.find(RECORDING.STUDY_ID.eq(studyId).and(RECORDING.ID.eq(recordingId)));
    }

    public List<StoredBeat> page(Actor actor, long studyId, Filter filter, int offset, int limit) {
        access.asCoordinator(actor, studyId);
        return beats.find(matching(studyId, filter), offset, limit);
    }

    public int count(Actor actor, long studyId, Filter filter) {
        access.asCoordinator(actor, studyId);
        return sql.fetchCount(BEAT.join(RECORDING).on(RECORDING.ID.eq(BEAT.RECORDING_ID)), matching(studyId, filter));
    }

    /** The next other beat that matches, starting again from the first after the last. */
    public Optional<StoredBeat> next(Actor actor, long studyId, Filter filter, StoredBeat after) {
        access.asCoordinator(actor, studyId);
        var others = matching(studyId, filter).and(BEAT.ID.ne(after.id()));
        var later = DSL.row(DSL.lower(RECORDING.NAME), BEAT.NUMBER)
                .gt(DSL.lower(after.name().record()), DSL.val(after.name().beat()));
        // In one sort: walking the names in order would look up every beat's status when few match.
        return sql.select(BEAT.ID)
                .from(BEAT)
                .join(RECORDING)
                .on(RECORDING.ID.eq(BEAT.RECORDING_ID))
                .where(others)
                .orderBy(DSL.field(later).desc(), DSL.lower(RECORDING.NAME), BEAT.NUMBER)
                .limit(1)
                .fetchOptional(BEAT.ID)
                .map(id -> beats.get(studyId, id));
    }

    public void remove(Actor actor, long studyId, long beatId) {
        access.lockAsCoordinator(actor, studyId);
        var beat = requireWithoutTasks(studyId, beatId, "removed. Exclude it instead");
        sql.deleteFrom(BEAT).where(BEAT.ID.eq(beat.id())).execute();
        audit.record(studyId, actor, "Removed a beat", beat.name() + ".");
    }

    public void setLead(Actor actor, long studyId, long beatId, String lead) {
        access.lockAsCoordinator(actor, studyId);
        var beat = requireWithoutTasks(studyId, beatId, "given another measuring lead");
        beats.setLead(beat, recordings.get(studyId, beat.recordingId()), lead);
        audit.record(
                studyId,
                actor,
                "Changed a lead",
                beat.name() + ": from " + beat.lead() + " to " + LeadNames.standard(lead) + ".");
    }

    /** Null says that no R peak precedes the beat. Releases that exist keep their RR. */
    public void correctRr(Actor actor, long studyId, long beatId, @Nullable Millis rr, String reason) {
        access.lockAsCoordinator(actor, studyId);
        Optional.ofNullable(rr).ifPresent(Placement::requirePossibleRr);
        var beat = beats.get(studyId, beatId);
        sql.update(BEAT)
                .set(BEAT.RR_NS, ColumnValues.nanos(rr))
                .where(BEAT.ID.eq(beat.id()))
                .execute();
        audit.record(
                studyId,
                actor,
                "Corrected RR",
                beat.name() + ": from " + Objects.toString(beat.placement().rr(), "none") + " to "
                        + Objects.toString(rr, "none") + " (ms).",
                Texts.reason(reason));
    }

    /** Takes a beat out of the rounds and of later releases, for good. Its marks stay on record. */
    public void exclude(Actor actor, long studyId, long beatId, String reason) {
        access.lockAsCoordinator(actor, studyId);
        var beat = beats.get(studyId, beatId);
        if (beat.exclusion() != null) {
            throw Refusal.conflict(beat.name() + " has already been excluded.");
        }
        sql.update(BEAT)
                .set(BEAT.EXCLUSION, Texts.reason(reason))
                .where(BEAT.ID.eq(beat.id()))
                .execute();
        sql.update(TASK)
                .set(TASK.CANCELLED, true)
                .where(TASK.BEAT_ID.eq(beatId), TASK.ANSWERED_AT.isNull())
                .execute();
        sql.deleteFrom(OUTCOME).where(OUTCOME.BEAT_ID.eq(beatId)).execute();
        audit.record(studyId, actor, "Excluded a beat", beat.name() + ".", reason.strip());
    }

    private StoredBeat requireWithoutTasks(long studyId, long beatId, String change) {
        var beat = beats.get(studyId, beatId);
        if (sql.fetchExists(TASK, TASK.BEAT_ID.eq(beatId))) {
            throw Refusal.conflict(
                    "Referees have been asked about " + beat.name() + ", so it cannot be " + change + ".");
        }
        return beat;
    }

    private static Condition matching(long studyId, Filter filter) {
        var condition = RECORDING.STUDY_ID.eq(studyId);
        if (!filter.text().isBlank()) {
            var text = Texts.optional("The search", filter.text(), Texts.MAX_NAME_LENGTH);
            condition = condition.and(
                    RECORDING.NAME.containsIgnoreCase(text).or(RECORDING.PSEUDONYM.containsIgnoreCase(text)));
        }
        var status = filter.status();
        return status == null
                ? condition
                : condition.andExists(
                        DSL.selectFrom(OUTCOME).where(OUTCOME.BEAT_ID.eq(BEAT.ID), OUTCOME.STATUS.eq(status.key())));
    }
}
