package org.fiducia.platform.releases;

import static org.fiducia.platform.database.schema.Tables.BEAT;
import static org.fiducia.platform.database.schema.Tables.MEMBERSHIP;
import static org.fiducia.platform.database.schema.Tables.RECORDING;
import static org.fiducia.platform.database.schema.Tables.RELEASE;
import static org.fiducia.platform.database.schema.Tables.RELEASE_BEAT;
import static org.fiducia.platform.database.schema.Tables.RELEASE_FILE;
import static org.fiducia.platform.database.schema.Tables.RELEASE_NOTICE;
import static org.fiducia.platform.database.schema.Tables.RELEASE_RECORDING;
import static org.fiducia.platform.database.schema.Tables.SEAL;
import static org.fiducia.platform.database.schema.Tables.STUDY;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.database.BulkInsert;
import org.fiducia.platform.database.schema.tables.records.ReleaseNoticeRecord;
import org.fiducia.platform.studies.Role;
import org.fiducia.platform.studies.Study;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Repository;

/** Reads and writes releases, with their files, beats and recordings. Lists are ordered oldest first. */
@Repository
public class ReleaseStore {
    private final DSLContext sql;

    ReleaseStore(DSLContext sql) {
        this.sql = sql;
    }

    /** Stores the release's row, beats and recordings, and returns its id. */
    long add(Study study, ReleaseContents contents, Actor signer, long auditNumber) {
        long releaseId = sql.insertInto(RELEASE)
                .set(RELEASE.STUDY_ID, study.id())
                .set(RELEASE.NUMBER, contents.terms().release())
                .set(RELEASE.STUDY_NAME, study.name())
                .set(RELEASE.BEAT_COUNT, contents.consensus().beats().size())
                .set(RELEASE.SIMULATED, study.simulated())
                .set(RELEASE.SHA256, contents.files().sha256())
                .set(RELEASE.AUDIT_NUMBER, auditNumber)
                .set(RELEASE.ACCOUNT_ID, signer.accountId())
                .set(RELEASE.RELEASED_AT, Instant.parse(contents.terms().releasedAt()))
                .returning()
                .fetchSingle()
                .getId();
        var beats = new BulkInsert(sql, RELEASE_BEAT, RELEASE_BEAT.RELEASE_ID, RELEASE_BEAT.BEAT_ID);
        contents.marks().ids().values().forEach(beatId -> beats.add(releaseId, beatId));
        beats.flush();
        var name = study.settings().pseudonyms() ? RECORDING.PSEUDONYM : RECORDING.NAME;
        sql.insertInto(RELEASE_RECORDING)
                .select(DSL.selectDistinct(RELEASE_BEAT.RELEASE_ID, name, RECORDING.ID)
                        .from(RELEASE_BEAT)
                        .join(BEAT)
                        .on(BEAT.ID.eq(RELEASE_BEAT.BEAT_ID))
                        .join(RECORDING)
                        .on(RECORDING.ID.eq(BEAT.RECORDING_ID))
                        .where(RELEASE_BEAT.RELEASE_ID.eq(releaseId)))
                .execute();
        return releaseId;
    }

    void addFile(long releaseId, Path file) {
        var insert = sql.render(
                DSL.insertInto(RELEASE_FILE, RELEASE_FILE.RELEASE_ID, RELEASE_FILE.NAME, RELEASE_FILE.CONTENT)
                        .values(0L, "", new byte[0]));
        // jOOQ cannot bind a stream.
        sql.connection(connection -> {
            try (var statement = connection.prepareStatement(insert);
                    var content = Files.newInputStream(file)) {
                statement.setLong(1, releaseId);
                statement.setString(2, String.valueOf(file.getFileName()));
                statement.setBinaryStream(3, content, Files.size(file));
                statement.execute();
            }
        });
    }

    /** Ignores who may see it. */
    public Release get(long releaseId) {
        return find(RELEASE.ID.eq(releaseId)).get(0);
    }

    public List<Release> ofStudy(long studyId) {
        return find(RELEASE.STUDY_ID.eq(studyId));
    }

    /** The releases that are open to all, and those of the studies in which the person is a coordinator or a developer. */
    List<Release> offeredTo(Actor actor) {
        return find(isOfferedTo(actor));
    }

    /** Empty unless {@link #offeredTo(Actor)} lists it. */
    Optional<Release> offeredTo(Actor actor, long releaseId) {
        return find(isOfferedTo(actor).and(RELEASE.ID.eq(releaseId))).stream().findFirst();
    }

    /** Ignores any seal. */
    public byte[] file(long releaseId, ReleaseFile file) {
        return sql.fetchOptional(
                        RELEASE_FILE, RELEASE_FILE.RELEASE_ID.eq(releaseId), RELEASE_FILE.NAME.eq(file.fileName()))
                .orElseThrow(() -> Refusal.notFound("file"))
                .getContent();
    }

    /** All its files, by name. */
    Map<String, byte[]> files(long releaseId) {
        return sql.selectFrom(RELEASE_FILE)
                .where(RELEASE_FILE.RELEASE_ID.eq(releaseId))
                .fetchMap(RELEASE_FILE.NAME, RELEASE_FILE.CONTENT);
    }

    /** Each recording's id, by the name that the release gave it. */
    public SortedMap<String, Long> recordingIds(long releaseId) {
        return new TreeMap<>(sql.selectFrom(RELEASE_RECORDING)
                .where(RELEASE_RECORDING.RELEASE_ID.eq(releaseId))
                .fetchMap(RELEASE_RECORDING.NAME, RELEASE_RECORDING.RECORDING_ID));
    }

    /** Takes the place of an earlier notice. */
    void setNotice(long releaseId, @Nullable Long successorId, String reason, Instant now) {
        sql.deleteFrom(RELEASE_NOTICE)
                .where(RELEASE_NOTICE.RELEASE_ID.eq(releaseId))
                .execute();
        sql.executeInsert(new ReleaseNoticeRecord(releaseId, successorId, reason, now));
    }

    private List<Release> find(Condition which) {
        var later = RELEASE.as("later");
        return sql.select(
                        RELEASE,
                        STUDY.SYNTHETIC,
                        SEAL.TRIES,
                        RELEASE_NOTICE.REASON,
                        RELEASE_NOTICE.NOTED_AT,
                        later.ID,
                        later.NUMBER)
                .from(RELEASE)
                .leftJoin(RELEASE_NOTICE)
                .on(RELEASE_NOTICE.RELEASE_ID.eq(RELEASE.ID))
                .leftJoin(later)
                .on(later.ID.eq(RELEASE_NOTICE.SUCCESSOR_ID))
                .leftJoin(SEAL)
                .on(SEAL.RELEASE_ID.eq(RELEASE.ID))
                .join(STUDY)
                .on(STUDY.ID.eq(RELEASE.STUDY_ID))
                .where(which)
                .orderBy(RELEASE.ID)
                .fetch(found -> {
                    var row = found.value1();
                    var successor =
                            found.value6() == null ? null : new ReleaseNotice.Successor(found.value6(), found.value7());
                    return new Release(
                            row.getId(),
                            row.getStudyId(),
                            row.getStudyName(),
                            row.getNumber(),
                            row.getReleasedAt(),
                            row.getBeatCount(),
                            row.getSha256(),
                            row.getAuditNumber(),
                            found.value2(),
                            row.getSimulated(),
                            found.value3() != null,
                            found.value4() == null
                                    ? null
                                    : new ReleaseNotice(found.value4(), found.value5(), successor));
                });
    }

    private static Condition isOfferedTo(Actor actor) {
        return STUDY.OPEN_RELEASES
                .isTrue()
                .orExists(DSL.selectFrom(MEMBERSHIP)
                        .where(
                                MEMBERSHIP.STUDY_ID.eq(STUDY.ID),
                                MEMBERSHIP.ACCOUNT_ID.eq(actor.accountId()),
                                MEMBERSHIP.REMOVED_AT.isNull())
                        .and(MEMBERSHIP.ROLE.in(Role.COORDINATOR.key(), Role.DEVELOPER.key())));
    }
}
