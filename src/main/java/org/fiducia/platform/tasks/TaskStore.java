package org.fiducia.platform.tasks;

import static org.fiducia.platform.database.schema.Tables.REFEREE;
import static org.fiducia.platform.database.schema.Tables.RELEASE_BEAT;
import static org.fiducia.platform.database.schema.Tables.ROUND;
import static org.fiducia.platform.database.schema.Tables.TASK;

import java.time.Clock;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.fiducia.platform.database.BulkInsert;
import org.fiducia.platform.database.ColumnValues;
import org.fiducia.platform.database.schema.tables.records.TaskRecord;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;
import org.springframework.stereotype.Repository;

/** Reads and writes tasks. Whoever adds or cancels them holds the study's lock. */
@Repository
public class TaskStore {
    /** Identifies a task that is not a hidden repeat. */
    public record Key(long beatId, long refereeId, int round) {}

    private static final Condition UNANSWERED = TASK.ANSWERED_AT.isNull();

    private final DSLContext sql;
    private final Clock clock;

    TaskStore(DSLContext sql, Clock clock) {
        this.sql = sql;
        this.clock = clock;
    }

    /** Their ids ascend in the given order, which is the order in which referees get them. */
    public void add(List<NewTask> tasks) {
        var insert = new BulkInsert(
                sql, TASK, TASK.ROUND_ID, TASK.BEAT_ID, TASK.REFEREE_ID, TASK.LANDMARKS, TASK.FEEDBACK, TASK.REPEATED);
        tasks.forEach(task -> insert.add(
                task.roundId(),
                task.beatId(),
                task.refereeId(),
                ColumnValues.keys(task.landmarks()),
                FeedbackStore.json(task.feedback()),
                task.repeated()));
        insert.flush();
    }

    public StoredTask get(long taskId) {
        return task(sql.fetchSingle(TASK, TASK.ID.eq(taskId)));
    }

    /** Locks them in the order of their ids, so that two servers cannot wait for each other. */
    public List<StoredTask> lock(Collection<Long> taskIds) {
        return sql.selectFrom(TASK)
                .where(ColumnValues.isAmong(TASK.ID, taskIds))
                .orderBy(TASK.ID)
                .forNoKeyUpdate()
                .fetch(TaskStore::task);
    }

    /** Empty unless the task belongs to that account. */
    public Optional<Long> studyOf(long taskId, long accountId) {
        return sql.select(REFEREE.STUDY_ID)
                .from(TASK)
                .join(REFEREE)
                .on(REFEREE.ID.eq(TASK.REFEREE_ID))
                .where(TASK.ID.eq(taskId), REFEREE.ACCOUNT_ID.eq(accountId))
                .fetchOptional(REFEREE.STUDY_ID);
    }

    /** All tasks of these referees but their hidden repeats. */
    public Map<Key, StoredTask> ofReferees(Collection<Long> refereeIds) {
        return sql.select(TASK, ROUND.NUMBER)
                .from(TASK)
                .join(ROUND)
                .on(ROUND.ID.eq(TASK.ROUND_ID))
                .where(TASK.REFEREE_ID.in(refereeIds), TASK.REPEATED.isFalse())
                .fetchMap(
                        row -> new Key(row.value1().getBeatId(), row.value1().getRefereeId(), row.value2()),
                        row -> task(row.value1()));
    }

    public boolean existInStudy(long studyId) {
        return sql.fetchExists(TASK.join(REFEREE).on(REFEREE.ID.eq(TASK.REFEREE_ID)), REFEREE.STUDY_ID.eq(studyId));
    }

    public boolean existForBeat(long beatId) {
        return sql.fetchExists(TASK, TASK.BEAT_ID.eq(beatId));
    }

    /** The beats of a round on which the referee has a task. */
    public Set<Long> beatsAssignedTo(long refereeId, long roundId) {
        return beatIds(refereeId, roundId, DSL.noCondition());
    }

    /** The beats of a round on which the referee has, or had, a task that they have not answered. */
    public Set<Long> beatsUnansweredBy(long refereeId, long roundId) {
        return beatIds(refereeId, roundId, UNANSWERED);
    }

    public void skip(long taskId) {
        sql.update(TASK)
                .set(TASK.SKIPPED_AT, clock.instant())
                .where(TASK.ID.eq(taskId))
                .execute();
    }

    public void cancelUnansweredOfBeat(long beatId) {
        cancelUnanswered(TASK.BEAT_ID.eq(beatId));
    }

    /** Cancels the referee's hidden repeats, and what they owe in rounds that have not closed. */
    public void cancelUnansweredOfReferee(long refereeId) {
        cancelUnanswered(TASK.REFEREE_ID
                .eq(refereeId)
                .and(TASK.REPEATED
                        .isTrue()
                        .or(TASK.ROUND_ID.in(DSL.select(ROUND.ID).from(ROUND).where(ROUND.CLOSED_AT.isNull())))));
    }

    /** Cancels the hidden repeats of those tasks of the round that were never answered. */
    public void cancelRepeatsWithoutFirstAnswer(long roundId) {
        var first = TASK.as("first");
        cancelRepeats(DSL.row(TASK.BEAT_ID, TASK.REFEREE_ID, TASK.ROUND_ID)
                .in(DSL.select(first.BEAT_ID, first.REFEREE_ID, first.ROUND_ID)
                        .from(first)
                        .where(first.ROUND_ID.eq(roundId), first.REPEATED.isFalse(), first.ANSWERED_AT.isNull())));
    }

    /** Cancels each hidden repeat whose referee has a task on the same beat in this later round. */
    public void cancelRepeatsAskedAgainIn(long roundId) {
        var asked = TASK.as("asked");
        cancelRepeats(DSL.row(TASK.BEAT_ID, TASK.REFEREE_ID)
                .in(DSL.select(asked.BEAT_ID, asked.REFEREE_ID).from(asked).where(asked.ROUND_ID.eq(roundId))));
    }

    public void cancelRepeatsOfRelease(long releaseId) {
        cancelRepeats(TASK.BEAT_ID.in(
                DSL.select(RELEASE_BEAT.BEAT_ID).from(RELEASE_BEAT).where(RELEASE_BEAT.RELEASE_ID.eq(releaseId))));
    }

    private Set<Long> beatIds(long refereeId, long roundId, Condition which) {
        return sql.select(TASK.BEAT_ID)
                .from(TASK)
                .where(TASK.REFEREE_ID.eq(refereeId), TASK.ROUND_ID.eq(roundId), TASK.REPEATED.isFalse(), which)
                .fetchSet(TASK.BEAT_ID);
    }

    private void cancelRepeats(Condition which) {
        cancelUnanswered(TASK.REPEATED.isTrue().and(which));
    }

    private void cancelUnanswered(Condition which) {
        sql.update(TASK).set(TASK.CANCELLED, true).where(UNANSWERED, which).execute();
    }

    private static StoredTask task(TaskRecord row) {
        return new StoredTask(
                row.getId(),
                row.getRoundId(),
                row.getBeatId(),
                row.getRefereeId(),
                ColumnValues.landmarks(row.getLandmarks()),
                row.getRevision(),
                row.getCancelled());
    }
}
