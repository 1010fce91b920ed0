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
import org.fiducia.core.benchmark.Versions;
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
    record Prepared(Draft draft, byte[] measurements, QtErrors errors, Optional<Range> interval95) {}

    /** What a leaderboard needs of a submission. */
    record Ranked(Submission submission, QtErrors errors, Figure<Range> interval95) {}

    SubmissionStore(DSLContext sql, Clock clock) {
        this.sql = sql;
        this.clock = clock;
    }

    /** Does what takes time before a submission is stored, so that no transaction waits for it. */
    static Prepared prepare(Draft draft, QtErrors errors) {
        return new Prepared(
                draft, compress(draft.measured()), errors, errors.interval95().known());
    }

    /** Stores a new entry, as measured by this build. The upload's id is null unless its signals were kept. */
    Submission add(Actor author, Release release, Prepared prepared, @Nullable Long signalUploadId, boolean usedTry) {
        var row = row(prepared);
        row.setReleaseId(release.id());
        row.setAccountId(author.accountId());
        row.setSubmittedAt(clock.instant());
        row.setSignalUploadId(signalUploadId);
        row.setUsedTry(usedTry);
        return insert(row).orElseThrow();
    }

    /** Stores a later measurement of an entry, which uses up no try. Empty if the entry already has one. */
    Optional<Submission> addReplacement(Submission earlier, Prepared prepared) {
        var row = row(prepared);
        row.setReleaseId(earlier.releaseId());
        row.setAccountId(earlier.accountId());
        row.setSubmittedAt(earlier.submittedAt());
        row.setSignalUploadId(earlier.signalUploadId());
        row.setUsedTry(false);
        row.setReplacesId(earlier.id());
        return insert(row);
    }

    /** The latest measurement of each entry, newest first. */
    List<Submission> latestOfRelease(long releaseId) {
        return find(SUBMISSION.RELEASE_ID.eq(releaseId)).stream()
                .filter(each -> !each.isReplaced())
                .toList();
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

    String fileName(Submission submission) {
        return sql.select(SUBMISSION.FILE_NAME)
                .from(SUBMISSION)
                .where(SUBMISSION.ID.eq(submission.id()))
                .fetchSingle()
                .value1();
    }

    private static SubmissionRecord row(Prepared prepared) {
        var draft = prepared.draft();
        var versions = Versions.current(draft.measured());
        var row = new SubmissionRecord();
        row.setName(draft.name());
        row.setKind(draft.kind().key());
        row.setFileName(draft.fileName());
        row.setContent(draft.table() == null ? null : draft.table().content());
        row.setMeasurements(prepared.measurements());
        row.setQtErrorsMs(Arrays.stream(prepared.errors().errorsMs()).boxed().toArray(Double[]::new));
        row.setLowMs(prepared.interval95().map(Range::low).orElse(null));
        row.setHighMs(prepared.interval95().map(Range::high).orElse(null));
        row.setFiduciaVersion(versions.fiducia());
        row.setRulerVersion(versions.ruler());
        return row;
    }

    private Optional<Submission> insert(SubmissionRecord row) {
        return sql.insertInto(SUBMISSION)
                .set(row)
                .onConflict(SUBMISSION.REPLACES_ID)
                .doNothing()
                .returning(SUBMISSION.ID)
                .fetchOptional()
                .map(added -> find(SUBMISSION.ID.eq(added.getId())).get(0));
    }

    private List<Submission> find(Condition which) {
        var later = SUBMISSION.as("later");
        return sql.select(
                        SUBMISSION.ID,
                        SUBMISSION.RELEASE_ID,
                        SUBMISSION.NAME,
                        SUBMISSION.KIND,
                        SUBMISSION.ACCOUNT_ID,
                        ACCOUNT.DISPLAY_NAME,
                        SUBMISSION.SUBMITTED_AT,
                        SUBMISSION.FIDUCIA_VERSION,
                        SUBMISSION.RULER_VERSION,
                        SUBMISSION.SIGNAL_UPLOAD_ID,
                        SUBMISSION.REPLACES_ID,
                        later.ID)
                .from(SUBMISSION)
                .join(ACCOUNT)
                .on(ACCOUNT.ID.eq(SUBMISSION.ACCOUNT_ID))
                .leftJoin(later)
                .on(later.REPLACES_ID.eq(SUBMISSION.ID))
                .where(which)
                .orderBy(SUBMISSION.ID.desc())
                .fetch(row -> new Submission(
                        row.value1(),
                        row.value2(),
                        row.value3(),
                        ColumnValues.keyed(Submission.Kind.class, row.value4()),
                        row.value5(),
                        row.value6(),
                        row.value7(),
                        new Versions(row.value8(), row.value9()),
                        row.value10(),
                        row.value11(),
                        row.value12()));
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
