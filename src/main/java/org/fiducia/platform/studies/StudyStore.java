package org.fiducia.platform.studies;

import static java.util.stream.Collectors.toMap;
import static org.fiducia.platform.database.schema.Tables.BATCH;
import static org.fiducia.platform.database.schema.Tables.MEMBERSHIP;
import static org.fiducia.platform.database.schema.Tables.REFEREE;
import static org.fiducia.platform.database.schema.Tables.ROUND;
import static org.fiducia.platform.database.schema.Tables.ROUND_PROGRAM;
import static org.fiducia.platform.database.schema.Tables.STUDY;
import static org.fiducia.platform.database.schema.Tables.STUDY_LANDMARK;

import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.fiducia.core.delphi.CentreRule;
import org.fiducia.core.delphi.LastOutliers;
import org.fiducia.core.delphi.Protocol;
import org.fiducia.core.delphi.Tolerance;
import org.fiducia.core.ecg.Millis;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.database.ColumnValues;
import org.fiducia.platform.database.schema.tables.records.StudyLandmarkRecord;
import org.fiducia.platform.database.schema.tables.records.StudyRecord;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.Table;
import org.jooq.impl.DSL;
import org.springframework.stereotype.Repository;

/** Reads and writes studies and their settings. */
@Repository
public class StudyStore {
    private final DSLContext sql;
    private final Clock clock;

    StudyStore(DSLContext sql, Clock clock) {
        this.sql = sql;
        this.clock = clock;
    }

    public void fixSettings(long studyId) {
        sql.update(STUDY)
                .set(STUDY.SETTINGS_FIXED, true)
                .where(STUDY.ID.eq(studyId))
                .execute();
    }

    /** The study as its coordinators see it, with no check of who is asking. */
    public Study unchecked(long studyId) {
        return find(DSL.val(Role.COORDINATOR.key()), STUDY, STUDY.ID.eq(studyId))
                .get(0);
    }

    /** The ids of all studies, oldest first. */
    public List<Long> ids() {
        return sql.select(STUDY.ID).from(STUDY).orderBy(STUDY.ID).fetch(STUDY.ID);
    }

    /** The names of the programs that the study's fourth rounds showed. */
    List<String> fourthRoundPrograms(long studyId) {
        return sql.selectDistinct(ROUND_PROGRAM.NAME)
                .from(ROUND_PROGRAM)
                .join(ROUND)
                .on(ROUND.ID.eq(ROUND_PROGRAM.ROUND_ID))
                .join(BATCH)
                .on(BATCH.ID.eq(ROUND.BATCH_ID))
                .where(BATCH.STUDY_ID.eq(studyId))
                .orderBy(ROUND_PROGRAM.NAME)
                .fetch(ROUND_PROGRAM.NAME);
    }

    void lockExclusive(long studyId) {
        sql.execute("select pg_advisory_xact_lock(?)", studyId);
    }

    void lockShared(long studyId) {
        sql.execute("select pg_advisory_xact_lock_shared(?)", studyId);
    }

    /** The studies of which the person is a member, oldest first. */
    List<Study> of(Actor actor) {
        return ofMember(actor, DSL.noCondition());
    }

    /** Empty unless the person is a member of it. */
    Optional<Study> find(Actor actor, long studyId) {
        return ofMember(actor, STUDY.ID.eq(studyId)).stream().findFirst();
    }

    private List<Study> ofMember(Actor actor, Condition which) {
        return find(
                MEMBERSHIP.ROLE,
                STUDY.join(MEMBERSHIP).on(MEMBERSHIP.STUDY_ID.eq(STUDY.ID)),
                MEMBERSHIP
                        .ACCOUNT_ID
                        .eq(actor.accountId())
                        .and(MEMBERSHIP.REMOVED_AT.isNull())
                        .and(which));
    }

    private List<Study> find(Field<String> role, Table<?> from, Condition which) {
        var tolerances = DSL.multiset(DSL.selectFrom(STUDY_LANDMARK).where(STUDY_LANDMARK.STUDY_ID.eq(STUDY.ID)));
        var simulated = DSL.field(DSL.exists(DSL.selectFrom(REFEREE)
                .where(REFEREE.STUDY_ID.eq(STUDY.ID), REFEREE.KIND.eq(RefereeKind.SIMULATED.key()))));
        return sql.select(STUDY, tolerances, simulated, role)
                .from(from)
                .where(which)
                .orderBy(STUDY.ID)
                .fetch(found -> {
                    var row = found.value1();
                    var profile = new StudyProfile(row.getName(), row.getInstructions(), row.getOpenReleases());
                    return new Study(
                            row.getId(),
                            profile,
                            settings(row, found.value2()),
                            row.getSettingsFixed(),
                            row.getSynthetic(),
                            found.value3(),
                            ColumnValues.keyed(Role.class, found.value4()));
                });
    }

    long create(StudyProfile profile, StudySettings settings, boolean synthetic) {
        var row = new StudyRecord();
        fill(row, profile, settings);
        row.setSynthetic(synthetic);
        row.setCreatedAt(clock.instant());
        long studyId =
                sql.insertInto(STUDY).set(row).returning(STUDY.ID).fetchSingle().getId();
        storeTolerances(studyId, settings.protocol());
        return studyId;
    }

    void update(long studyId, StudyProfile profile, StudySettings settings) {
        var row = new StudyRecord();
        fill(row, profile, settings);
        sql.update(STUDY).set(row).where(STUDY.ID.eq(studyId)).execute();
        sql.deleteFrom(STUDY_LANDMARK)
                .where(STUDY_LANDMARK.STUDY_ID.eq(studyId))
                .execute();
        storeTolerances(studyId, settings.protocol());
    }

    private void storeTolerances(long studyId, Protocol protocol) {
        protocol.tolerances()
                .forEach((landmark, tolerance) -> sql.executeInsert(new StudyLandmarkRecord(
                        studyId,
                        landmark.key(),
                        tolerance.d1().nanos(),
                        tolerance.d2().nanos())));
    }

    private static void fill(StudyRecord row, StudyProfile profile, StudySettings settings) {
        row.setName(profile.name());
        row.setInstructions(profile.instructions());
        row.setOpenReleases(profile.openReleases());
        row.setRounds(settings.protocol().rounds());
        row.setQuorum(settings.protocol().quorum());
        row.setCentre(settings.protocol().centre().key());
        row.setLastOutliers(settings.protocol().lastOutliers().key());
        row.setLead(settings.lead());
        row.setSpeedMmPerS(settings.display().speedMmPerS());
        row.setGainMmPerMv(settings.display().gainMmPerMv());
        row.setZoomAllowed(settings.display().zoomAllowed());
        row.setMainsFilterHz(settings.display().mainsFilterHz());
        row.setFeedbackSeconds(settings.feedback().seconds());
        row.setFeedbackNamed(settings.feedback().named());
        row.setRepeatPercent(settings.repeats().percent());
        row.setWashOutMinutes((int) settings.repeats().washOut().toMinutes());
        row.setPseudonyms(settings.pseudonyms());
        row.setCalipers(settings.calipers());
    }

    private static StudySettings settings(StudyRecord row, List<StudyLandmarkRecord> landmarks) {
        var tolerances = landmarks.stream()
                .collect(toMap(
                        each -> ColumnValues.landmark(each.getLandmark()),
                        each -> new Tolerance(new Millis(each.getD1Ns()), new Millis(each.getD2Ns()))));
        return new StudySettings(
                new Protocol(
                        tolerances,
                        row.getRounds(),
                        row.getQuorum(),
                        ColumnValues.keyed(CentreRule.class, row.getCentre()),
                        ColumnValues.keyed(LastOutliers.class, row.getLastOutliers())),
                row.getLead(),
                new Display(row.getSpeedMmPerS(), row.getGainMmPerMv(), row.getZoomAllowed(), row.getMainsFilterHz()),
                new FeedbackSettings(row.getFeedbackSeconds(), row.getFeedbackNamed()),
                new RepeatSettings(row.getRepeatPercent(), Duration.ofMinutes(row.getWashOutMinutes())),
                row.getPseudonyms(),
                row.getCalipers());
    }
}
