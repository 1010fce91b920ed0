package org.fiducia.platform.benchmarks;

import static org.fiducia.platform.database.schema.Tables.RECORDING;
import static org.fiducia.platform.database.schema.Tables.RECORDING_ATTRIBUTE;

import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.fiducia.core.benchmark.RecordGroups;
import org.fiducia.platform.database.BulkInsert;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;
import org.springframework.stereotype.Repository;

/** Reads and writes the columns that a coordinator has attached to a study's recordings. */
@Repository
class AttributeStore {
    private final DSLContext sql;

    AttributeStore(DSLContext sql) {
        this.sql = sql;
    }

    /** By the recordings' names as they were uploaded. */
    RecordGroups ofStudy(long studyId) {
        var columns = new TreeMap<String, Map<String, String>>();
        sql.select(RECORDING_ATTRIBUTE.NAME, RECORDING.NAME, RECORDING_ATTRIBUTE.VALUE)
                .from(RECORDING_ATTRIBUTE)
                .join(RECORDING)
                .on(RECORDING.ID.eq(RECORDING_ATTRIBUTE.RECORDING_ID))
                .where(RECORDING.STUDY_ID.eq(studyId))
                .forEach(row -> columns.computeIfAbsent(row.value1(), unused -> new HashMap<>())
                        .put(row.value2(), row.value3()));
        return new RecordGroups(columns);
    }

    void replace(long studyId, RecordGroups groups, Map<String, Long> recordingIdByName) {
        sql.deleteFrom(RECORDING_ATTRIBUTE)
                .where(RECORDING_ATTRIBUTE.RECORDING_ID.in(
                        DSL.select(RECORDING.ID).from(RECORDING).where(RECORDING.STUDY_ID.eq(studyId))))
                .execute();
        var insert = new BulkInsert(
                sql,
                RECORDING_ATTRIBUTE,
                RECORDING_ATTRIBUTE.RECORDING_ID,
                RECORDING_ATTRIBUTE.NAME,
                RECORDING_ATTRIBUTE.VALUE);
        groups.columns()
                .forEach((column, values) ->
                        values.forEach((record, value) -> insert.add(recordingIdByName.get(record), column, value)));
        insert.flush();
    }
}
