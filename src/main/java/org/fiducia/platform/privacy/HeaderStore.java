package org.fiducia.platform.privacy;

import static org.fiducia.platform.database.schema.Tables.ACCOUNT;
import static org.fiducia.platform.database.schema.Tables.SCAN_HEADER;

import java.util.Optional;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.database.schema.tables.records.ScanHeaderRecord;
import org.fiducia.platform.scans.ScanJson;
import org.fiducia.platform.scans.ScanTraced;
import org.jooq.DSLContext;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Repository;

/** Reads and writes the text of scans' headers. Whoever changes a header has locked its scan. */
@Repository
class HeaderStore {
    private final DSLContext sql;

    HeaderStore(DSLContext sql) {
        this.sql = sql;
    }

    Optional<PatientIdentities.StoredHeader> find(long scanId) {
        return sql.select(SCAN_HEADER.FIELDS, ACCOUNT.DISPLAY_NAME)
                .from(SCAN_HEADER)
                .leftJoin(ACCOUNT)
                .on(ACCOUNT.ID.eq(SCAN_HEADER.CONFIRMED_BY))
                .where(SCAN_HEADER.SCAN_ID.eq(scanId))
                .fetchOptional(row -> new PatientIdentities.StoredHeader(
                        ScanJson.read(row.value1(), HeaderText.class), row.value2()));
    }

    void confirm(long scanId, HeaderText text, Actor confirmer) {
        delete(scanId);
        sql.executeInsert(new ScanHeaderRecord(scanId, ScanJson.write(text), confirmer.accountId()));
    }

    void delete(long scanId) {
        sql.deleteFrom(SCAN_HEADER).where(SCAN_HEADER.SCAN_ID.eq(scanId)).execute();
    }

    /** Stores the header that the digitizer read. One that a person has confirmed stays as it is. */
    @EventListener
    void onScanTraced(ScanTraced traced) {
        sql.deleteFrom(SCAN_HEADER)
                .where(SCAN_HEADER.SCAN_ID.eq(traced.scanId()), SCAN_HEADER.CONFIRMED_BY.isNull())
                .execute();
        if (traced.headerAsked()) {
            var header = traced.header();
            sql.insertInto(SCAN_HEADER)
                    .set(new ScanHeaderRecord(
                            traced.scanId(),
                            ScanJson.write(header == null ? HeaderText.NONE : HeaderText.of(header)),
                            null))
                    .onConflictDoNothing()
                    .execute();
        }
    }
}
