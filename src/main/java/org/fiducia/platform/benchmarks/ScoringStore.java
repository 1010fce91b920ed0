package org.fiducia.platform.benchmarks;

import static org.fiducia.platform.database.schema.Tables.RELEASE;
import static org.fiducia.platform.database.schema.Tables.SCORING;

import java.util.List;
import java.util.Optional;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.database.ColumnValues;
import org.fiducia.platform.database.schema.tables.records.ScoringRecord;
import org.fiducia.platform.jobs.Jobs;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Repository;

/** Reads and writes the entries that are scored in the background. */
@Repository
class ScoringStore {
    static final String JOB = "score";

    private static final Condition NOT_ENDED = SCORING.SUBMISSION_ID.isNull().and(SCORING.PROBLEM.isNull());

    private final DSLContext sql;
    private final Jobs jobs;

    ScoringStore(DSLContext sql, Jobs jobs) {
        this.sql = sql;
        this.jobs = jobs;
    }

    /** Stores and queues it. */
    Scoring add(Actor author, long releaseId, String name, Board pages, @Nullable Long uploadId) {
        var row = sql.insertInto(SCORING)
                .set(SCORING.RELEASE_ID, releaseId)
                .set(SCORING.ACCOUNT_ID, author.accountId())
                .set(SCORING.NAME, name)
                .set(SCORING.BOARD, pages.key())
                .set(SCORING.SIGNAL_UPLOAD_ID, uploadId)
                .returning()
                .fetchSingle();
        jobs.add(JOB, String.valueOf(row.getId()));
        return scoring(row);
    }

    Optional<Scoring> find(long releaseId, long scoringId) {
        return sql.fetchOptional(SCORING, SCORING.RELEASE_ID.eq(releaseId), SCORING.ID.eq(scoringId))
                .map(ScoringStore::scoring);
    }

    /** Newest first. */
    List<Scoring> ofAuthor(long releaseId, Actor author) {
        return sql.selectFrom(SCORING)
                .where(SCORING.RELEASE_ID.eq(releaseId), SCORING.ACCOUNT_ID.eq(author.accountId()))
                .orderBy(SCORING.ID.desc())
                .fetch(ScoringStore::scoring);
    }

    /** On all the study's releases. */
    int countWaiting(Actor author, long studyId) {
        return sql.fetchCount(
                SCORING,
                NOT_ENDED,
                SCORING.ACCOUNT_ID.eq(author.accountId()),
                SCORING.RELEASE_ID.in(DSL.select(RELEASE.ID).from(RELEASE).where(RELEASE.STUDY_ID.eq(studyId))));
    }

    boolean anyWaiting(long releaseId) {
        return sql.fetchExists(SCORING, NOT_ENDED, SCORING.RELEASE_ID.eq(releaseId));
    }

    /** Empty if it has ended. */
    Optional<Scoring> beginAttempt(long scoringId) {
        return sql.update(SCORING)
                .set(SCORING.ATTEMPTS, SCORING.ATTEMPTS.plus(1))
                .where(SCORING.ID.eq(scoringId), NOT_ENDED)
                .returning()
                .fetchOptional(ScoringStore::scoring);
    }

    void setProgress(long scoringId, String step, double share) {
        sql.update(SCORING)
                .set(SCORING.STEP, step)
                .set(SCORING.SHARE, share)
                .where(SCORING.ID.eq(scoringId), NOT_ENDED)
                .execute();
    }

    /** Returns false if another run has ended it. */
    boolean lockIfWaiting(long scoringId) {
        return sql.selectFrom(SCORING)
                .where(SCORING.ID.eq(scoringId), NOT_ENDED)
                .forUpdate()
                .fetch()
                .isNotEmpty();
    }

    /** With either a submission or a problem. */
    void end(long scoringId, @Nullable Long submissionId, @Nullable String problem) {
        sql.update(SCORING)
                .set(SCORING.SUBMISSION_ID, submissionId)
                .set(SCORING.PROBLEM, problem)
                .setNull(SCORING.SIGNAL_UPLOAD_ID)
                .set(SCORING.STEP, "")
                .set(SCORING.SHARE, 1.0)
                .where(SCORING.ID.eq(scoringId))
                .execute();
    }

    private static Scoring scoring(ScoringRecord row) {
        return new Scoring(
                row.getId(),
                row.getReleaseId(),
                row.getAccountId(),
                row.getName(),
                ColumnValues.keyed(Board.class, row.getBoard()),
                row.getSignalUploadId(),
                row.getAttempts(),
                row.getStep(),
                row.getShare(),
                row.getSubmissionId(),
                row.getProblem());
    }
}
