package org.fiducia.platform.studies;

import static org.fiducia.platform.database.schema.Tables.MEMBERSHIP;
import static org.fiducia.platform.database.schema.Tables.STUDY;

import org.fiducia.platform.Refusal;
import org.fiducia.platform.accounts.Actor;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.impl.DSL;
import org.springframework.stereotype.Repository;

/** The one place that says who is what in a study, and the lock that orders changes to it. */
@Repository
public class StudyAccess {
    private final DSLContext sql;
    private final StudyStore studies;

    StudyAccess(DSLContext sql, StudyStore studies) {
        this.sql = sql;
        this.studies = studies;
    }

    public Study asMember(Actor actor, long studyId) {
        return studies.of(actor, STUDY.ID.eq(studyId)).stream()
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("study"));
    }

    public Study asCoordinator(Actor actor, long studyId) {
        return as(Role.COORDINATOR, actor, studyId);
    }

    public Study asReferee(Actor actor, long studyId) {
        return as(Role.REFEREE, actor, studyId);
    }

    /**
     * As coordinator, and alone: it waits for marks that are being saved, and holds off further marks and other
     * coordinators until the transaction ends.
     */
    public Study lockAsCoordinator(Actor actor, long studyId) {
        asCoordinator(actor, studyId);
        sql.execute("select pg_advisory_xact_lock(?)", studyId);
        return asCoordinator(actor, studyId);
    }

    /** As {@link #asReferee}, for a query about many people. */
    public static Condition isReferee(Field<Long> accountId, long studyId) {
        return DSL.exists(DSL.selectOne()
                .from(MEMBERSHIP)
                .where(
                        MEMBERSHIP.STUDY_ID.eq(studyId),
                        MEMBERSHIP.ACCOUNT_ID.eq(accountId),
                        MEMBERSHIP.ROLE.eq(Role.REFEREE.key()),
                        MEMBERSHIP.REMOVED_AT.isNull()));
    }

    /** Keeps coordinators from changing the study until the transaction ends. Any number may hold this at once. */
    public void lockShared(long studyId) {
        sql.execute("select pg_advisory_xact_lock_shared(?)", studyId);
    }

    private Study as(Role role, Actor actor, long studyId) {
        var study = asMember(actor, studyId);
        if (study.role() != role) {
            throw Refusal.forbidden("Only the study's " + role.key() + "s can do that.");
        }
        return study;
    }
}
