package org.fiducia.platform.releases;

import static org.fiducia.platform.database.schema.Tables.BEAT;
import static org.fiducia.platform.database.schema.Tables.BEAT_IN_ECG;
import static org.fiducia.platform.database.schema.Tables.MEMBERSHIP;
import static org.fiducia.platform.database.schema.Tables.RECORDING;
import static org.fiducia.platform.database.schema.Tables.REFEREE;
import static org.fiducia.platform.database.schema.Tables.RELEASE;
import static org.fiducia.platform.database.schema.Tables.RELEASE_BEAT;
import static org.fiducia.platform.database.schema.Tables.RELEASE_FILE;
import static org.fiducia.platform.database.schema.Tables.RELEASE_RECORDING;
import static org.fiducia.platform.database.schema.Tables.ROUND;
import static org.fiducia.platform.database.schema.Tables.SEAL;
import static org.fiducia.platform.database.schema.Tables.STUDY;
import static org.fiducia.platform.database.schema.Tables.TASK;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.beats.Placement;
import org.fiducia.platform.rounds.StudyMarksReader;
import org.fiducia.platform.studies.Role;
import org.fiducia.platform.studies.Study;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;
import org.springframework.stereotype.Repository;

/** Who may see a release, and the releases' rows. */
@Repository
public class ReleaseAccess {
    private final DSLContext sql;
    private final SealStore seals;

    ReleaseAccess(DSLContext sql, SealStore seals) {
        this.sql = sql;
        this.seals = seals;
    }

    /** Oldest first. */
    public List<Release> visible(Actor actor, Condition which) {
        return find(offeredTo(actor).andNot(wouldUnblind(actor)).and(which));
    }

    public Release require(Actor actor, long releaseId) {
        var which = RELEASE.ID.eq(releaseId);
        return visible(actor, which).stream()
                .findFirst()
                .orElseThrow(
                        () -> find(offeredTo(actor).and(which)).isEmpty()
                                ? Refusal.notFound("release")
                                : Refusal.forbidden(
                                        "You are refereeing a beat of this release. It opens to you once your study has released that beat."));
    }

    /** For whatever shows marks or single beats: as {@link #require}, and a seal must not stand in the way. */
    public Release requireUnsealed(Actor actor, long releaseId) {
        var release = require(actor, releaseId);
        if (isSealedTo(actor, release)) {
            throw Refusal.forbidden(
                    "This release is sealed: its marks and single beats are not shown. You can have its signals or pages, and aggregate scores.");
        }
        return release;
    }

    public boolean isSealedTo(Actor actor, Release release) {
        return release.sealed() && !coordinates(actor, release);
    }

    public boolean coordinates(Actor actor, Release release) {
        return sql.fetchExists(
                MEMBERSHIP,
                MEMBERSHIP.STUDY_ID.eq(release.studyId()),
                MEMBERSHIP.ACCOUNT_ID.eq(actor.accountId()),
                MEMBERSHIP.REMOVED_AT.isNull(),
                MEMBERSHIP.ROLE.eq(Role.COORDINATOR.key()));
    }

    /** A file that is to be handed to the person. */
    public byte[] content(Actor actor, long releaseId, ReleaseFile file) {
        return contentDespiteSeal(requireUnsealed(actor, releaseId), file);
    }

    /** A file to score against, which must not leave the server. */
    public byte[] contentDespiteSeal(Release release, ReleaseFile file) {
        return sql.fetchOptional(
                        RELEASE_FILE, RELEASE_FILE.RELEASE_ID.eq(release.id()), RELEASE_FILE.NAME.eq(file.fileName()))
                .orElseThrow(() -> Refusal.notFound("file"))
                .getContent();
    }

    /** Whether the release, of the row at hand, holds a heartbeat on which the person must still be blind. */
    public static Condition wouldUnblind(Actor actor) {
        var inRound =
                DSL.exists(DSL.selectFrom(ROUND).where(ROUND.BATCH_ID.eq(BEAT.BATCH_ID), ROUND.CLOSED_AT.isNull()));
        var own = RELEASE_BEAT.as("own_release");
        var released = DSL.exists(DSL.selectFrom(own).where(own.BEAT_ID.eq(BEAT.ID)));
        var blindOn = DSL.select(BEAT.ID)
                .from(REFEREE)
                .join(TASK)
                .on(TASK.REFEREE_ID.eq(REFEREE.ID), TASK.CANCELLED.isFalse())
                .join(BEAT)
                .on(BEAT.ID.eq(TASK.BEAT_ID), BEAT.EXCLUSION.isNull())
                .where(REFEREE.ACCOUNT_ID.eq(actor.accountId()), inRound.orNot(released));
        var theirs = BEAT_IN_ECG.as("theirs");
        var sameHeartbeat =
                DSL.abs(BEAT_IN_ECG.ANCHOR_NS.minus(theirs.ANCHOR_NS)).lt(Placement.MIN_RR.nanos());
        return RELEASE.ID.in(DSL.selectDistinct(RELEASE_BEAT.RELEASE_ID)
                .from(theirs)
                .join(BEAT_IN_ECG)
                .on(BEAT_IN_ECG.ECG.eq(theirs.ECG), sameHeartbeat)
                .join(RELEASE_BEAT)
                .on(RELEASE_BEAT.BEAT_ID.eq(BEAT_IN_ECG.BEAT_ID))
                .where(theirs.BEAT_ID.in(blindOn)));
    }

    /** Each recording's id, by the name that the release gave it. */
    public SortedMap<String, Long> recordingIds(Release release) {
        return new TreeMap<>(sql.selectFrom(RELEASE_RECORDING)
                .where(RELEASE_RECORDING.RELEASE_ID.eq(release.id()))
                .fetchMap(RELEASE_RECORDING.NAME, RELEASE_RECORDING.RECORDING_ID));
    }

    /** In the transaction that makes a release, once it has its beats: fixes its recordings, and seals it if it is to be. */
    void complete(Study study, long releaseId) {
        sql.insertInto(RELEASE_RECORDING)
                .select(DSL.selectDistinct(RELEASE_BEAT.RELEASE_ID, StudyMarksReader.publishedName(study), RECORDING.ID)
                        .from(RELEASE_BEAT)
                        .join(BEAT)
                        .on(BEAT.ID.eq(RELEASE_BEAT.BEAT_ID))
                        .join(RECORDING)
                        .on(RECORDING.ID.eq(BEAT.RECORDING_ID))
                        .where(RELEASE_BEAT.RELEASE_ID.eq(releaseId)))
                .execute();
        seals.triesOfNextRelease(study.id()).ifPresent(tries -> seals.set(releaseId, tries));
    }

    List<Release> find(Condition which) {
        return sql.select(RELEASE, STUDY.SYNTHETIC, SEAL.TRIES)
                .from(RELEASE)
                .leftJoin(SEAL)
                .on(SEAL.RELEASE_ID.eq(RELEASE.ID))
                .join(STUDY)
                .on(STUDY.ID.eq(RELEASE.STUDY_ID))
                .where(which)
                .orderBy(RELEASE.ID)
                .fetch(found -> {
                    var row = found.value1();
                    return new Release(
                            row.getId(),
                            row.getStudyId(),
                            row.getStudyName(),
                            row.getNumber(),
                            row.getReleasedAt(),
                            row.getBeatCount(),
                            row.getSha256(),
                            found.value2(),
                            row.getSimulated(),
                            found.value3() != null);
                });
    }

    private static Condition offeredTo(Actor actor) {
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
