package org.fiducia.platform.benchmarks;

import static org.fiducia.platform.database.schema.Tables.SIGNAL_UPLOAD;
import static org.fiducia.platform.database.schema.Tables.SIGNAL_UPLOAD_PART;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.fiducia.core.formats.signal.SignalOptions;
import org.fiducia.core.formats.signal.VoltageUnit;
import org.fiducia.platform.database.schema.tables.records.SignalUploadPartRecord;
import org.fiducia.platform.recordings.UploadFolder;
import org.jooq.DSLContext;
import org.jooq.JSONB;
import org.jooq.impl.DSL;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.stereotype.Repository;

/** Keeps the files of entries of signals as they were sent. One part of a file is in memory at a time. */
@Repository
class SignalUploadStore {
    private static final int PART_BYTES = 4 << 20;

    /** Not the API's mapper: stored options must stay readable when the API's settings change. */
    private static final JsonMapper JSON = new JsonMapper();

    private final DSLContext sql;

    private final long quotaBytes;

    SignalUploadStore(DSLContext sql, @Value("${FIDUCIA_KEPT_SIGNALS_MB:20000}") long quotaMegabytes) {
        this.sql = sql;
        quotaBytes = quotaMegabytes << 20;
    }

    /** Returns the upload's id. It keeps nothing if the files are too large, or the quota has no room for them. */
    Optional<Long> addIfRoom(Path folder, SignalOptions options) {
        return keptBytes() + bytesIn(folder) > quotaBytes ? Optional.empty() : add(folder, options);
    }

    boolean isOverQuota() {
        return keptBytes() > quotaBytes;
    }

    void deleteFiles(long uploadId) {
        sql.deleteFrom(SIGNAL_UPLOAD_PART)
                .where(SIGNAL_UPLOAD_PART.UPLOAD_ID.eq(uploadId))
                .execute();
    }

    /** For an upload that no entry refers to. */
    void delete(long uploadId) {
        deleteFiles(uploadId);
        sql.deleteFrom(SIGNAL_UPLOAD).where(SIGNAL_UPLOAD.ID.eq(uploadId)).execute();
    }

    /** Ignores the quota. It keeps nothing if the files together are larger than one uploaded file may be. */
    Optional<Long> add(Path folder, SignalOptions options) {
        if (bytesIn(folder) > UploadFolder.MAX_FILE_BYTES) {
            return Optional.empty();
        }
        try (var listing = Files.list(folder)) {
            var files = listing.toList();
            long uploadId = sql.insertInto(SIGNAL_UPLOAD)
                    .set(
                            SIGNAL_UPLOAD.RATE_HZ,
                            options.rateHz().isPresent()
                                    ? Double.valueOf(options.rateHz().getAsDouble())
                                    : null)
                    .set(
                            SIGNAL_UPLOAD.UNIT,
                            options.unit().map(VoltageUnit::symbol).orElse(null))
                    .set(SIGNAL_UPLOAD.COLUMNS, JSONB.valueOf(JSON.writeValueAsString(options.columns())))
                    .returning()
                    .fetchSingle()
                    .getId();
            for (var file : files) {
                addFile(uploadId, file);
            }
            return Optional.of(uploadId);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes the upload's files into an empty folder, and returns the options that were given for them. */
    SignalOptions restore(long uploadId, Path folder) {
        var ofUpload = SIGNAL_UPLOAD_PART.UPLOAD_ID.eq(uploadId);
        var parts = sql.select(SIGNAL_UPLOAD_PART.FILE_NAME, SIGNAL_UPLOAD_PART.NUMBER)
                .from(SIGNAL_UPLOAD_PART)
                .where(ofUpload)
                .orderBy(SIGNAL_UPLOAD_PART.FILE_NAME, SIGNAL_UPLOAD_PART.NUMBER)
                .fetch();
        try {
            for (var part : parts) {
                var row = sql.fetchSingle(
                        SIGNAL_UPLOAD_PART,
                        ofUpload,
                        SIGNAL_UPLOAD_PART.FILE_NAME.eq(part.value1()),
                        SIGNAL_UPLOAD_PART.NUMBER.eq(part.value2()));
                Files.write(
                        folder.resolve(row.getFileName()),
                        row.getContent(),
                        StandardOpenOption.CREATE,
                        StandardOpenOption.APPEND);
            }
            var upload = sql.fetchSingle(SIGNAL_UPLOAD, SIGNAL_UPLOAD.ID.eq(uploadId));
            return new SignalOptions(
                    upload.getRateHz() == null ? OptionalDouble.empty() : OptionalDouble.of(upload.getRateHz()),
                    Optional.ofNullable(upload.getUnit()).flatMap(VoltageUnit::of),
                    JSON.readValue(upload.getColumns().data(), new TypeReference<Map<String, String>>() {}));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private long keptBytes() {
        var bytes = DSL.field("coalesce(sum(octet_length({0})), 0)", Long.class, SIGNAL_UPLOAD_PART.CONTENT);
        return sql.select(bytes).from(SIGNAL_UPLOAD_PART).fetchSingle().value1();
    }

    private static long bytesIn(Path folder) {
        try (var files = Files.list(folder)) {
            return files.mapToLong(file -> file.toFile().length()).sum();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** An empty file gets one empty part. */
    private void addFile(long uploadId, Path file) throws IOException {
        try (var in = Files.newInputStream(file)) {
            var content = in.readNBytes(PART_BYTES);
            for (int number = 0; number == 0 || content.length > 0; number++) {
                sql.executeInsert(
                        new SignalUploadPartRecord(uploadId, String.valueOf(file.getFileName()), number, content));
                content = in.readNBytes(PART_BYTES);
            }
        }
    }
}
