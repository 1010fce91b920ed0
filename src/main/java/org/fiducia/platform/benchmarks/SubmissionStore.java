package org.fiducia.platform.benchmarks;

import static java.util.Objects.requireNonNull;
import static org.fiducia.platform.database.schema.Tables.ACCOUNT;
import static org.fiducia.platform.database.schema.Tables.SUBMISSION;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.fiducia.core.benchmark.Measurements;
import org.fiducia.core.benchmark.QtErrors;
import org.fiducia.core.formats.reference.Reference;
import org.fiducia.core.stats.Figure;
import org.fiducia.core.stats.Range;
import org.fiducia.platform.NamedFile;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.database.ColumnValues;
import org.fiducia.platform.releases.Release;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Repository;

/** Reads and writes submissions. */
@Repository
class SubmissionStore {
    /** Not the API's mapper: stored measurements must stay readable when the API's settings change. */
    private static final ObjectMapper JSON =
            new ObjectMapper().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

    private final DSLContext sql;
    private final Clock clock;

    /** @param table as it was sent; null for signals */
    record Draft(
            String name,
            Submission.Kind kind,
            String fileName,
            @Nullable NamedFile table,
            Measurements measured) {}

    /** A submission with its measurements compressed and its interval computed. */
    @SuppressWarnings("ArrayRecordComponent") // Handed on, never compared.
    record Prepared(
            Actor author,
            long releaseId,
            Draft draft,
            byte[] measurements,
            QtErrors errors,
            Optional<Range> interval95) {}

    /** What a leaderboard needs of a submission. */
    record Ranked(Submission submission, QtErrors errors, Figure<Range> interval95) {}

    SubmissionStore(DSLContext sql, Clock clock) {
        this.sql = sql;
        this.clock = clock;
    }

    /** Does what takes time before a submission is stored, so that no transaction waits for it. */
    static Prepared prepare(Actor actor, Release release, Draft draft, QtErrors errors) {
        return new Prepared(
                actor,
                release.id(),
                draft,
                compress(draft.measured()),
                errors,
                errors.interval95().known());
    }

    Submission add(Prepared prepared, boolean usedTry) {
        var draft = prepared.draft();
        long id = sql.insertInto(SUBMISSION)
                .set(SUBMISSION.RELEASE_ID, prepared.releaseId())
                .set(SUBMISSION.ACCOUNT_ID, prepared.author().accountId())
                .set(SUBMISSION.NAME, draft.name())
                .set(SUBMISSION.KIND, draft.kind().key())
                .set(SUBMISSION.FILE_NAME, draft.fileName())
                .set(
                        SUBMISSION.CONTENT,
                        draft.table() == null ? null : draft.table().content())
                .set(SUBMISSION.MEASUREMENTS, prepared.measurements())
                .set(
                        SUBMISSION.QT_ERRORS_MS,
                        Arrays.stream(prepared.errors().errorsMs()).boxed().toArray(Double[]::new))
                .set(SUBMISSION.LOW_MS, prepared.interval95().map(Range::low).orElse(null))
                .set(SUBMISSION.HIGH_MS, prepared.interval95().map(Range::high).orElse(null))
                .set(SUBMISSION.USED_TRY, usedTry)
                .set(SUBMISSION.SUBMITTED_AT, clock.instant())
                .returning(SUBMISSION.ID)
                .fetchSingle()
                .getId();
        return find(SUBMISSION.ID.eq(id)).get(0);
    }

    /** Newest first. */
    List<Submission> ofRelease(long releaseId) {
        return find(SUBMISSION.RELEASE_ID.eq(releaseId));
    }

    /** Newest first. */
    List<Submission> ofAuthor(long releaseId, Actor author) {
        return find(SUBMISSION.RELEASE_ID.eq(releaseId).and(SUBMISSION.ACCOUNT_ID.eq(author.accountId())));
    }

    Optional<Submission> find(long releaseId, long submissionId) {
        return find(SUBMISSION.ID.eq(submissionId).and(SUBMISSION.RELEASE_ID.eq(releaseId))).stream()
                .findFirst();
    }

    int triesUsed(Actor actor, Release release) {
        return sql.fetchCount(
                SUBMISSION,
                SUBMISSION.RELEASE_ID.eq(release.id()),
                SUBMISSION.ACCOUNT_ID.eq(actor.accountId()),
                SUBMISSION.USED_TRY.isTrue());
    }

    private List<Submission> find(Condition which) {
        return sql.select(
                        SUBMISSION.ID,
                        SUBMISSION.RELEASE_ID,
                        SUBMISSION.NAME,
                        SUBMISSION.KIND,
                        SUBMISSION.ACCOUNT_ID,
                        ACCOUNT.DISPLAY_NAME,
                        SUBMISSION.SUBMITTED_AT)
                .from(SUBMISSION)
                .join(ACCOUNT)
                .on(ACCOUNT.ID.eq(SUBMISSION.ACCOUNT_ID))
                .where(which)
                .orderBy(SUBMISSION.ID.desc())
                .fetch(row -> new Submission(
                        row.value1(),
                        row.value2(),
                        row.value3(),
                        ColumnValues.keyed(Submission.Kind.class, row.value4()),
                        row.value5(),
                        row.value6(),
                        row.value7()));
    }

    List<Ranked> ranked(Release release, Reference reference) {
        var which = SUBMISSION.RELEASE_ID.eq(release.id());
        var submissions = find(which);
        var figures = sql.select(SUBMISSION.ID, SUBMISSION.QT_ERRORS_MS, SUBMISSION.LOW_MS, SUBMISSION.HIGH_MS)
                .from(SUBMISSION)
                .where(which)
                .fetchMap(SUBMISSION.ID);
        return submissions.stream()
                .map(submission -> {
                    var row = requireNonNull(figures.get(submission.id()));
                    return new Ranked(
                            submission,
                            new QtErrors(
                                    reference,
                                    Stream.of(row.value2())
                                            .mapToDouble(Double::doubleValue)
                                            .toArray()),
                            row.value3() == null
                                    ? Figure.missing("needs at least 2 records")
                                    : Figure.of(new Range(row.value3(), row.value4())));
                })
                .toList();
    }

    Measurements measurements(Submission submission) {
        var packed = sql.select(SUBMISSION.MEASUREMENTS)
                .from(SUBMISSION)
                .where(SUBMISSION.ID.eq(submission.id()))
                .fetchSingle()
                .value1();
        try (var in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
            return JSON.readValue(in, Measurements.class);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static byte[] compress(Measurements measured) {
        var bytes = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(bytes)) {
            JSON.writeValue(out, measured);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
