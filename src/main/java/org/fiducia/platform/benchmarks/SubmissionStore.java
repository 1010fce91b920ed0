package org.fiducia.platform.benchmarks;

import static org.fiducia.platform.database.schema.Tables.ACCOUNT;
import static org.fiducia.platform.database.schema.Tables.RELEASE;
import static org.fiducia.platform.database.schema.Tables.SUBMISSION;
import static org.fiducia.platform.database.schema.Tables.SUBMISSION_CHOICE;
import static org.fiducia.platform.database.schema.Tables.SUBMISSION_WITHDRAWAL;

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
import org.fiducia.core.benchmark.Versions;
import org.fiducia.core.formats.reference.Reference;
import org.fiducia.platform.NamedFile;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.database.ColumnValues;
import org.fiducia.platform.database.schema.tables.records.SubmissionChoiceRecord;
import org.fiducia.platform.database.schema.tables.records.SubmissionRecord;
import org.fiducia.platform.database.schema.tables.records.SubmissionWithdrawalRecord;
import org.fiducia.platform.releases.Release;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;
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
            Board board,
            String fileName,
            @Nullable NamedFile table,
            Measurements measured) {}

    /** A submission with its measurements compressed, and with what a leaderboard needs of them. */
    @SuppressWarnings("ArrayRecordComponent") // Handed on, never compared.
    record Prepared(Draft draft, byte[] measurements, EntryErrors errors) {}

    SubmissionStore(DSLContext sql, Clock clock) {
        this.sql = sql;
        this.clock = clock;
    }

    /** Does what takes time before a submission is stored, so that no transaction waits for it. */
    static Prepared prepare(Draft draft, Reference reference) {
        return new Prepared(draft, compress(draft.measured()), EntryErrors.of(draft.measured(), reference));
    }

    /** Stores a new entry, as measured by this build. The upload's id is null unless its signals were kept. */
    Submission add(Actor author, Release release, Prepared prepared, @Nullable Long signalUploadId, boolean usedTry) {
        var row = row(prepared);
        row.setReleaseId(release.id());
        row.setAccountId(author.accountId());
        row.setSubmittedAt(clock.instant());
        row.setSignalUploadId(signalUploadId);
        row.setUsedTry(usedTry);
        row.setBlind(usedTry);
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
        row.setBlind(earlier.blind());
        row.setReplacesId(earlier.id());
        var added = insert(row);
        if (earlier.chosen()) {
            added.ifPresent(later -> setChosen(later.id(), true));
        }
        return added;
    }

    void setChosen(long submissionId, boolean chosen) {
        sql.deleteFrom(SUBMISSION_CHOICE)
                .where(SUBMISSION_CHOICE.SUBMISSION_ID.eq(submissionId))
                .execute();
        if (chosen) {
            sql.executeInsert(new SubmissionChoiceRecord(submissionId));
        }
    }

    void withdraw(long submissionId) {
        sql.executeInsert(new SubmissionWithdrawalRecord(submissionId, clock.instant()));
    }

    /** The latest measurement of each entry that is not withdrawn, newest first. */
    List<Submission> latestOfRelease(long releaseId) {
        return find(SUBMISSION.RELEASE_ID.eq(releaseId)).stream()
                .filter(Submission::isCurrent)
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

    /** On all the study's releases, and with withdrawn entries. */
    int triesUsed(Actor actor, long studyId) {
        return sql.fetchCount(
                SUBMISSION,
                SUBMISSION.RELEASE_ID.in(DSL.select(RELEASE.ID).from(RELEASE).where(RELEASE.STUDY_ID.eq(studyId))),
                SUBMISSION.ACCOUNT_ID.eq(actor.accountId()),
                SUBMISSION.USED_TRY.isTrue());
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
        row.setBoard(draft.board().key());
        row.setQtErrorsMs(boxed(prepared.errors().qtErrorsMs()));
        row.setOriginalQtsMs(boxed(prepared.errors().originalQtsMs()));
        row.setSnrsDb(boxed(prepared.errors().snrsDb()));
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
                        later.ID,
                        SUBMISSION.BOARD,
                        SUBMISSION.BLIND,
                        SUBMISSION_CHOICE.SUBMISSION_ID,
                        SUBMISSION_WITHDRAWAL.SUBMISSION_ID)
                .from(SUBMISSION)
                .leftJoin(SUBMISSION_CHOICE)
                .on(SUBMISSION_CHOICE.SUBMISSION_ID.eq(SUBMISSION.ID))
                .leftJoin(SUBMISSION_WITHDRAWAL)
                .on(SUBMISSION_WITHDRAWAL.SUBMISSION_ID.eq(SUBMISSION.ID))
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
                        ColumnValues.keyed(Board.class, row.value13()),
                        row.value5(),
                        row.value6(),
                        row.value7(),
                        new Versions(row.value8(), row.value9()),
                        row.value10(),
                        row.value11(),
                        row.value12(),
                        row.value14(),
                        row.value15() != null,
                        row.value16() != null));
    }

    /** An earlier version stored only the errors against the consensus, so the rest comes from its measurements. */
    EntryErrors errors(Submission submission, Reference reference) {
        var row = sql.select(SUBMISSION.QT_ERRORS_MS, SUBMISSION.ORIGINAL_QTS_MS, SUBMISSION.SNRS_DB)
                .from(SUBMISSION)
                .where(SUBMISSION.ID.eq(submission.id()))
                .fetchSingle();
        return row.value2() == null
                ? EntryErrors.of(measurements(submission), reference)
                : new EntryErrors(unboxed(row.value1()), unboxed(row.value2()), unboxed(row.value3()));
    }

    private static Double[] boxed(double[] values) {
        return Arrays.stream(values).boxed().toArray(Double[]::new);
    }

    private static double[] unboxed(Double[] values) {
        return Stream.of(values).mapToDouble(Double::doubleValue).toArray();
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
