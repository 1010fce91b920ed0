package org.fiducia.platform.studies;

import static java.util.stream.Collectors.toMap;
import static org.fiducia.platform.database.schema.Tables.MEMBERSHIP;
import static org.fiducia.platform.database.schema.Tables.REFEREE;
import static org.fiducia.platform.database.schema.Tables.STUDY;
import static org.fiducia.platform.database.schema.Tables.STUDY_LANDMARK;

import java.time.Clock;
import java.time.Duration;
import java.util.List;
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
import org.jooq.impl.DSL;
import org.springframework.stereotype.Repository;

/** The studies' rows. */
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

    /** As its coordinators see it, for work that no person's request stands behind. */
    public Study unchecked(long studyId) {
        return find(STUDY.ID.eq(studyId).and(MEMBERSHIP.ROLE.eq(Role.COORDINATOR.key())))
                .get(0);
    }

    /** The studies that match and of which the person is a member, oldest first. */
    List<Study> of(Actor actor, Condition which) {
        return find(MEMBERSHIP.ACCOUNT_ID.eq(actor.accountId()).and(which));
    }

    private List<Study> find(Condition which) {
        var tolerances = DSL.multiset(DSL.selectFrom(STUDY_LANDMARK).where(STUDY_LANDMARK.STUDY_ID.eq(STUDY.ID)));
        var simulated = DSL.field(DSL.exists(DSL.selectFrom(REFEREE)
                .where(REFEREE.STUDY_ID.eq(STUDY.ID), REFEREE.KIND.eq(RefereeKind.SIMULATED.key()))));
        return sql.select(STUDY, tolerances, simulated, MEMBERSHIP.ROLE)
                .from(STUDY)
                .join(MEMBERSHIP)
                .on(MEMBERSHIP.STUDY_ID.eq(STUDY.ID))
                .where(MEMBERSHIP.REMOVED_AT.isNull(), which)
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
        var row = sql.newRecord(STUDY);
        fill(row, profile, settings);
        row.setSynthetic(synthetic);
        row.setCreatedAt(clock.instant());
        row.insert();
        storeTolerances(row.getId(), settings.protocol());
        return row.getId();
    }

    void update(long studyId, StudyProfile profile, StudySettings settings) {
        var row = sql.fetchSingle(STUDY, STUDY.ID.eq(studyId));
        fill(row, profile, settings);
        row.update();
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
