package org.fiducia.platform.recordings;

import static org.fiducia.platform.database.schema.Tables.BEAT;
import static org.fiducia.platform.database.schema.Tables.RECORDING;
import static org.fiducia.platform.database.schema.Tables.SIGNAL_CHUNK;

import java.nio.ByteBuffer;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fiducia.core.BadInputException;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.formats.RecordNames;
import org.fiducia.core.formats.signal.SignalSource;
import org.fiducia.core.provenance.Sha256;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.Texts;
import org.fiducia.platform.database.ColumnValues;
import org.fiducia.platform.database.schema.tables.records.RecordingRecord;
import org.fiducia.platform.database.schema.tables.records.SignalChunkRecord;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;
import org.springframework.stereotype.Repository;

/** Reads and writes recordings. Their samples lie in chunks, so that reading a beat loads only the chunks around it. */
@Repository
public class RecordingStore {
    private static final int CHUNK_SAMPLES = 4096;

    private final DSLContext sql;
    private final Clock clock;

    RecordingStore(DSLContext sql, Clock clock) {
        this.sql = sql;
        this.clock = clock;
    }

    public StoredRecording add(long studyId, String name, SignalSource source) {
        if (source.sampleCount() < 2) {
            throw new BadInputException(name + ": a recording needs at least two samples a lead.");
        }
        var row = sql.insertInto(RECORDING)
                .set(RECORDING.STUDY_ID, studyId)
                .set(RECORDING.NAME, unusedName(studyId, name))
                .set(RECORDING.PSEUDONYM, Pseudonyms.next("ecg"))
                .set(RECORDING.RATE_HZ, source.rateHz())
                .set(RECORDING.SAMPLE_COUNT, (int) source.sampleCount())
                .set(RECORDING.LEAD_NAMES, source.leadNames().toArray(String[]::new))
                .set(RECORDING.WARNINGS, new String[0])
                .set(RECORDING.SHA256, "")
                .set(RECORDING.OUTLINE, new byte[0])
                .set(RECORDING.CREATED_AT, clock.instant())
                .onConflictDoNothing()
                .returning()
                .fetchOptional()
                .orElseThrow(() -> nameTaken(name));
        storeSamples(row, source);
        row.setWarnings(
                source.warnings().stream().map(RecordingStore::withoutFolders).toArray(String[]::new));
        sql.update(RECORDING).set(row).where(RECORDING.ID.eq(row.getId())).execute();
        return get(studyId, row.getId());
    }

    public StoredRecording get(long studyId, long recordingId) {
        return find(RECORDING.STUDY_ID.eq(studyId).and(RECORDING.ID.eq(recordingId)), 0, 1).stream()
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("recording"));
    }

    /** The SHA-256 of the recording's samples, computed when it was stored. */
    public String sha256(StoredRecording recording) {
        return sql.select(RECORDING.SHA256)
                .from(RECORDING)
                .where(RECORDING.ID.eq(recording.id()))
                .fetchSingle()
                .value1();
    }

    /** All the study's recordings, by name. */
    public List<StoredRecording> of(long studyId) {
        return page(studyId, 0, Integer.MAX_VALUE);
    }

    List<StoredRecording> page(long studyId, int offset, int limit) {
        return find(RECORDING.STUDY_ID.eq(studyId), offset, limit);
    }

    /** The first recordings, by name, in which no beat has been picked. */
    public List<StoredRecording> withoutBeats(long studyId, int limit) {
        return find(
                RECORDING
                        .STUDY_ID
                        .eq(studyId)
                        .andNotExists(DSL.selectFrom(BEAT).where(BEAT.RECORDING_ID.eq(RECORDING.ID))),
                0,
                limit);
    }

    /** The recording whose name comes next. */
    Optional<StoredRecording> after(long studyId, String name) {
        return find(RECORDING.STUDY_ID.eq(studyId).and(DSL.lower(RECORDING.NAME).gt(DSL.lower(name))), 0, 1).stream()
                .findFirst();
    }

    int count(long studyId) {
        return sql.fetchCount(RECORDING, RECORDING.STUDY_ID.eq(studyId));
    }

    /** Ignores case. */
    public boolean hasName(long studyId, String name) {
        return sql.fetchExists(RECORDING, RECORDING.STUDY_ID.eq(studyId), RECORDING.NAME.equalIgnoreCase(name));
    }

    /** How many beats each recording has. One without any is left out. */
    Map<Long, Integer> beatCounts(List<Long> recordingIds) {
        return sql.select(BEAT.RECORDING_ID, DSL.count())
                .from(BEAT)
                .where(ColumnValues.isAmong(BEAT.RECORDING_ID, recordingIds))
                .groupBy(BEAT.RECORDING_ID)
                .fetchMap(BEAT.RECORDING_ID, DSL.count());
    }

    void delete(long recordingId) {
        sql.deleteFrom(RECORDING).where(RECORDING.ID.eq(recordingId)).execute();
    }

    private List<StoredRecording> find(Condition which, int offset, int limit) {
        return sql.select(
                        RECORDING.ID,
                        RECORDING.NAME,
                        RECORDING.PSEUDONYM,
                        RECORDING.RATE_HZ,
                        RECORDING.SAMPLE_COUNT,
                        RECORDING.LEAD_NAMES,
                        RECORDING.WARNINGS)
                .from(RECORDING)
                .where(which)
                .orderBy(DSL.lower(RECORDING.NAME))
                .limit(offset, limit)
                .fetch(row -> new StoredRecording(
                        row.value1(),
                        row.value2(),
                        row.value3(),
                        row.value4(),
                        row.value5(),
                        List.of(row.value6()),
                        List.of(row.value7())));
    }

    /** The samples between two times, both included, as far as the recording has them. */
    public RecordingExcerpt read(StoredRecording recording, double fromMs, double toMs) {
        int first = recording.sampleAt(fromMs);
        int last = Math.max(first, recording.sampleAt(toMs));
        var values = new double[recording.leadNames().size()][last - first + 1];
        var chunks = sql.fetch(
                SIGNAL_CHUNK,
                SIGNAL_CHUNK.RECORDING_ID.eq(recording.id()),
                SIGNAL_CHUNK.NUMBER.between(first / CHUNK_SAMPLES, last / CHUNK_SAMPLES));
        for (var chunk : chunks) {
            var samples = ByteBuffer.wrap(chunk.getSamples()).asFloatBuffer();
            int start = chunk.getNumber() * CHUNK_SAMPLES;
            int perLead = samples.limit() / values.length;
            for (int lead = 0; lead < values.length; lead++) {
                for (int sample = Math.max(first, start); sample <= Math.min(last, start + perLead - 1); sample++) {
                    values[lead][sample - first] = samples.get(lead * perLead + sample - start);
                }
            }
        }
        var leads = IntStream.range(0, values.length)
                .mapToObj(lead -> new Lead(recording.leadNames().get(lead), values[lead]))
                .toList();
        return new RecordingExcerpt(first, new Recording(recording.rateHz(), leads));
    }

    /** A stretch for a canvas, with the whole recording's outline in the given lead, or else in the first. */
    public Trace trace(StoredRecording recording, String lead, double fromMs, double toMs) {
        var outlines = sql.select(RECORDING.OUTLINE)
                .from(RECORDING)
                .where(RECORDING.ID.eq(recording.id()))
                .fetchSingle()
                .value1();
        var names = recording.leadNames();
        return Trace.of(
                recording,
                read(recording, fromMs, toMs),
                Outline.ofLead(outlines, Math.max(0, names.indexOf(lead)), names.size()));
    }

    /**
     * Refuses a name that differs from a stored one only by case. The database's index ignores case only in ASCII
     * letters.
     */
    private String unusedName(long studyId, String typed) {
        var name = Texts.name("A record's name", typed);
        var key = RecordNames.key(name);
        if (!key.matches("\\p{ASCII}*")) {
            var alike = RECORDING
                    .STUDY_ID
                    .eq(studyId)
                    .and(DSL.lower(RECORDING.NAME).like(key.replaceAll("\\P{ASCII}", "_")));
            if (sql.fetchValues(RECORDING.NAME, alike).stream()
                    .map(RecordNames::key)
                    .anyMatch(key::equals)) {
                throw nameTaken(name);
            }
        }
        return name;
    }

    private void storeSamples(RecordingRecord row, SignalSource source) {
        int sampleCount = row.getSampleCount();
        var outline = new Outline(row.getLeadNames().length, sampleCount);
        var hash = new Sha256();
        for (int number = 0; (long) number * CHUNK_SAMPLES < sampleCount; number++) {
            int start = number * CHUNK_SAMPLES;
            var part = source.read(start, Math.min(CHUNK_SAMPLES, sampleCount - start));
            var buffer = ByteBuffer.allocate(part.leads().size() * part.sampleCount() * Float.BYTES);
            for (int lead = 0; lead < part.leads().size(); lead++) {
                for (int sample = 0; sample < part.sampleCount(); sample++) {
                    float millivolts = (float) part.leads().get(lead).millivoltsAt(sample);
                    buffer.putFloat(millivolts);
                    outline.add(lead, start + sample, millivolts);
                }
            }
            hash.add(buffer.array());
            sql.executeInsert(new SignalChunkRecord(row.getId(), number, buffer.array()));
        }
        row.setSha256(hash.hex());
        row.setOutline(outline.bytes());
    }

    static BadInputException nameTaken(String name) {
        return new BadInputException(name + ": the study already has a recording of this name.");
    }

    /** Removes the server's folders from the file path with which a warning begins. */
    static String withoutFolders(String warning) {
        return warning.replaceFirst("^(?:(?!: ).)*[/\\\\]", "");
    }
}
