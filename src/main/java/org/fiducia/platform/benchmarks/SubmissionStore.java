package org.fiducia.platform.benchmarks;

import static java.util.Objects.requireNonNull;
import static org.fiducia.platform.database.schema.Tables.ACCOUNT;
import static org.fiducia.platform.database.schema.Tables.SEAL;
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
import org.fiducia.platform.database.schema.tables.records.SubmissionRecord;
import org.fiducia.platform.releases.Release;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Repository;

/** The submissions' rows. */
@Repository
class SubmissionStore {
    /** Not the application's, whose settings are for the API and may change. */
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

    /** What a leaderboard needs of a submission. */
    record Ranked(Submission submission, QtErrors errors, Figure<Range> interval95) {}

    SubmissionStore(DSLContext sql, Clock clock) {
        this.sql = sql;
        this.clock = clock;
    }

    /** All that takes time to work out, so that no transaction waits for it. */
    static SubmissionRecord row(Actor actor, Release release, Draft draft, QtErrors errors) {
        var interval = errors.interval95().known();
        var row = new SubmissionRecord();
        row.setReleaseId(release.id());
        row.setAccountId(actor.accountId());
        row.setName(draft.name());
        row.setKind(draft.kind().key());
        row.setFileName(draft.fileName());
        row.setContent(draft.table() == null ? null : draft.table().content());
        row.setMeasurements(compress(draft.measured()));
        row.setQtErrorsMs(Arrays.stream(errors.errorsMs()).boxed().toArray(Double[]::new));
        row.setLowMs(interval.map(Range::low).orElse(null));
        row.setHighMs(interval.map(Range::high).orElse(null));
        return row;
    }

    Submission add(SubmissionRecord row, boolean usedTry) {
        row.setUsedTry(usedTry);
        row.setSubmittedAt(clock.instant());
        long id = sql.insertInto(SUBMISSION)
                .set(row)
                .returning(SUBMISSION.ID)
                .fetchSingle()
                .getId();
        return find(SUBMISSION.ID.eq(id)).get(0);
    }

    /** Others who submit under the same seal wait until the transaction ends. */
    void lockSeal(Release release) {
        sql.selectFrom(SEAL).where(SEAL.RELEASE_ID.eq(release.id())).forUpdate().fetch();
    }

    int triesUsed(Actor actor, Release release) {
        return sql.fetchCount(
                SUBMISSION,
                SUBMISSION.RELEASE_ID.eq(release.id()),
                SUBMISSION.ACCOUNT_ID.eq(actor.accountId()),
                SUBMISSION.USED_TRY.isTrue());
    }

    /** Newest first. */
    List<Submission> find(Condition which) {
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
