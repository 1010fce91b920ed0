package org.fiducia.platform.publishing;

import static org.fiducia.platform.database.schema.Tables.PUBLICATION;

import java.util.List;
import java.util.Optional;
import org.fiducia.platform.database.schema.tables.records.PublicationRecord;
import org.jooq.DSLContext;
import org.springframework.stereotype.Repository;

/** Which releases are published, and with what words. */
@Repository
class PublicationStore {
    private final DSLContext sql;

    PublicationStore(DSLContext sql) {
        this.sql = sql;
    }

    Optional<Publication> find(long releaseId) {
        return sql.fetchOptional(PUBLICATION, PUBLICATION.RELEASE_ID.eq(releaseId))
                .map(row -> new Publication(row.getDescription(), List.of(row.getAuthors()), row.getKeepRecordNames()));
    }

    void put(long releaseId, Publication publication) {
        delete(releaseId);
        sql.executeInsert(new PublicationRecord(
                releaseId,
                publication.description(),
                publication.authors().toArray(String[]::new),
                publication.keepRecordNames()));
    }

    /** Returns whether it was published. */
    boolean delete(long releaseId) {
        return sql.deleteFrom(PUBLICATION)
                        .where(PUBLICATION.RELEASE_ID.eq(releaseId))
                        .execute()
                > 0;
    }
}
