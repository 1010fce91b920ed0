package org.fiducia.platform.releases;

import static org.fiducia.platform.database.schema.Tables.SUBMISSION;

import java.time.Clock;
import java.time.Instant;
import java.util.List;
import org.fiducia.core.benchmark.Score;
import org.fiducia.core.formats.entry.Entry;
import org.fiducia.core.formats.reference.Reference;
import org.fiducia.platform.NamedFile;
import org.fiducia.platform.Texts;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.database.schema.tables.records.SubmissionRecord;
import org.jooq.DSLContext;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Scoring developers' tables against a release. */
@Service
@Transactional
public class Submissions {
    /** The score is the JSON that {@code score --json} prints. */
    public record Submission(long id, String name, Instant submittedAt, String scoreJson) {}

    private final DSLContext sql;
    private final Clock clock;
    private final ReleaseAccess releases;

    Submissions(DSLContext sql, Clock clock, ReleaseAccess releases) {
        this.sql = sql;
        this.clock = clock;
        this.releases = releases;
    }

    /** Scores the entry and keeps it. Without a name it goes by its file's. */
    public Submission submit(Actor actor, long releaseId, String name, NamedFile entry) {
        var release = releases.require(actor, releaseId);
        var reference =
                Reference.read("release " + release.number(), releases.contentDespiteSeal(release, ReleaseFile.CSV));
        var score = Score.of(Entry.read(entry.name(), entry.content()), reference);
        return submission(sql.insertInto(SUBMISSION)
                .set(SUBMISSION.RELEASE_ID, releaseId)
                .set(SUBMISSION.ACCOUNT_ID, actor.accountId())
                .set(SUBMISSION.NAME, Texts.name("The entry's name", name.isBlank() ? entry.name() : name))
                .set(SUBMISSION.FILE_NAME, Texts.name("The file's name", entry.name()))
                .set(SUBMISSION.CONTENT, entry.content())
                .set(SUBMISSION.SCORE, score.json())
                .set(SUBMISSION.SUBMITTED_AT, clock.instant())
                .returning(SUBMISSION.ID, SUBMISSION.NAME, SUBMISSION.SUBMITTED_AT, SUBMISSION.SCORE)
                .fetchSingle());
    }

    /** Newest first. */
    public List<Submission> own(Actor actor, long releaseId) {
        releases.require(actor, releaseId);
        return sql.select(SUBMISSION.ID, SUBMISSION.NAME, SUBMISSION.SUBMITTED_AT, SUBMISSION.SCORE)
                .from(SUBMISSION)
                .where(SUBMISSION.RELEASE_ID.eq(releaseId), SUBMISSION.ACCOUNT_ID.eq(actor.accountId()))
                .orderBy(SUBMISSION.ID.desc())
                .fetch(row -> submission(row.into(SUBMISSION)));
    }

    private static Submission submission(SubmissionRecord row) {
        return new Submission(row.getId(), row.getName(), row.getSubmittedAt(), row.getScore());
    }
}
