package org.fiducia.platform.releases;

import static org.fiducia.platform.database.schema.Tables.RELEASE;
import static org.fiducia.platform.database.schema.Tables.SEAL;
import static org.fiducia.platform.database.schema.Tables.SEALING_CHOICE;

import java.util.Optional;
import org.fiducia.platform.database.schema.tables.records.SealRecord;
import org.fiducia.platform.database.schema.tables.records.SealingChoiceRecord;
import org.jooq.DSLContext;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Repository;

/** Which releases are sealed, and which studies seal theirs as they are made. */
@Repository
public class SealStore {
    private final DSLContext sql;

    SealStore(DSLContext sql) {
        this.sql = sql;
    }

    /** How many tries each developer has; empty for an open release. */
    public Optional<Integer> tries(long releaseId) {
        return sql.fetchOptional(SEAL, SEAL.RELEASE_ID.eq(releaseId)).map(SealRecord::getTries);
    }

    /** Null removes the seal. */
    public void set(long releaseId, @Nullable Integer tries) {
        sql.deleteFrom(SEAL).where(SEAL.RELEASE_ID.eq(releaseId)).execute();
        if (tries != null) {
            sql.executeInsert(new SealRecord(releaseId, tries));
        }
    }

    /** The study's default, or else the tries of its newest sealed release, whose marks an open one would give away. */
    public Optional<Integer> triesOfNextRelease(long studyId) {
        return studyDefault(studyId)
                .or(() -> sql.select(SEAL.TRIES)
                        .from(SEAL)
                        .join(RELEASE)
                        .on(RELEASE.ID.eq(SEAL.RELEASE_ID))
                        .where(RELEASE.STUDY_ID.eq(studyId))
                        .orderBy(RELEASE.ID.desc())
                        .limit(1)
                        .fetchOptional(SEAL.TRIES));
    }

    private Optional<Integer> studyDefault(long studyId) {
        return sql.fetchOptional(SEALING_CHOICE, SEALING_CHOICE.STUDY_ID.eq(studyId))
                .map(SealingChoiceRecord::getTries);
    }

    public void setStudyDefault(long studyId, @Nullable Integer tries) {
        sql.deleteFrom(SEALING_CHOICE)
                .where(SEALING_CHOICE.STUDY_ID.eq(studyId))
                .execute();
        if (tries != null) {
            sql.executeInsert(new SealingChoiceRecord(studyId, tries));
        }
    }
}
