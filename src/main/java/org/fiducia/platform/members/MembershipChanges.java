package org.fiducia.platform.members;

import static org.fiducia.platform.database.schema.Tables.ACCOUNT_LINK;
import static org.fiducia.platform.database.schema.Tables.BEAT;
import static org.fiducia.platform.database.schema.Tables.INVITATION;
import static org.fiducia.platform.database.schema.Tables.MEMBERSHIP;
import static org.fiducia.platform.database.schema.Tables.REFEREE;
import static org.fiducia.platform.database.schema.Tables.ROUND;
import static org.fiducia.platform.database.schema.Tables.TASK;

import java.time.Clock;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.accounts.Account;
import org.fiducia.platform.accounts.LinkStore;
import org.fiducia.platform.beats.Batch;
import org.fiducia.platform.beats.BatchStore;
import org.fiducia.platform.database.schema.tables.records.MembershipRecord;
import org.fiducia.platform.rounds.TaskAssigner;
import org.fiducia.platform.studies.Referee;
import org.fiducia.platform.studies.RefereeKind;
import org.fiducia.platform.studies.RefereeStore;
import org.fiducia.platform.studies.Role;
import org.fiducia.platform.studies.Study;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Repository;

/** Seating and unseating a study's people. Its callers hold the study's lock. */
@Repository
class MembershipChanges {
    private final DSLContext sql;
    private final Clock clock;
    private final RefereeStore referees;
    private final BatchStore batches;
    private final TaskAssigner assigner;
    private final LinkStore links;

    MembershipChanges(
            DSLContext sql,
            Clock clock,
            RefereeStore referees,
            BatchStore batches,
            TaskAssigner assigner,
            LinkStore links) {
        this.sql = sql;
        this.clock = clock;
        this.referees = referees;
        this.batches = batches;
        this.assigner = assigner;
        this.links = links;
    }

    /** Refereeing and seeing the marks never mix, not even one after the other. */
    void addMember(long studyId, Account account, Role role) {
        var earlier =
                sql.fetchOptional(MEMBERSHIP, MEMBERSHIP.STUDY_ID.eq(studyId), MEMBERSHIP.ACCOUNT_ID.eq(account.id()));
        if (earlier.isEmpty()) {
            sql.executeInsert(new MembershipRecord(studyId, account.id(), role.key(), null));
            return;
        }
        var row = earlier.get();
        if (row.getRemovedAt() == null) {
            throw Refusal.conflict(account.displayName() + " is already a " + row.getRole()
                    + " of this study, and each person has one role in it.");
        }
        if (role == Role.REFEREE || row.getRole().equals(Role.REFEREE.key())) {
            throw Refusal.conflict(account.displayName() + " was a " + row.getRole()
                    + " of this study. To keep it blind, they cannot return as a " + role.key() + ".");
        }
        row.setRole(role.key());
        row.setRemovedAt(null);
        row.update();
    }

    void removeMember(long studyId, long accountId) {
        links.expireInvitations(accountId, INVITATION.STUDY_ID.eq(studyId));
        sql.update(MEMBERSHIP)
                .set(MEMBERSHIP.REMOVED_AT, clock.instant())
                .where(MEMBERSHIP.STUDY_ID.eq(studyId), MEMBERSHIP.ACCOUNT_ID.eq(accountId))
                .execute();
    }

    /** Where round 1 is open they join at once: on every beat, or on those that the one they replace left unmarked. */
    Referee addReferee(
            Study study, String name, RefereeKind kind, @Nullable Long accountId, @Nullable Long replacedId) {
        var which = DSL.noCondition();
        if (replacedId != null) {
            withdraw(referees.get(study.id(), replacedId), study.id());
            which = DSL.exists(DSL.selectFrom(TASK)
                    .where(
                            TASK.BEAT_ID.eq(BEAT.ID),
                            TASK.REFEREE_ID.eq(replacedId),
                            TASK.REPEATED.isFalse(),
                            TASK.ANSWERED_AT.isNull()));
        }
        var referee = referees.add(study.id(), name, kind, accountId);
        for (var batch : batches.of(study.id())) {
            if (batch.state() == Batch.State.OPEN && batch.round() == 1) {
                assigner.assignFirstRound(study, batch, referee, which);
            }
        }
        return referee;
    }

    String describeReplacement(long studyId, @Nullable Long replacedId) {
        return replacedId == null
                ? ""
                : ", in place of " + referees.get(studyId, replacedId).name();
    }

    /** The marks that they made stand; what they still owe in rounds that have not closed is cancelled. */
    void withdraw(Referee referee, long studyId) {
        if (referee.withdrawn()) {
            throw Refusal.conflict(referee.name() + " has already been withdrawn.");
        }
        sql.update(REFEREE)
                .set(REFEREE.WITHDRAWN_AT, clock.instant())
                .where(REFEREE.ID.eq(referee.id()))
                .execute();
        sql.update(TASK)
                .set(TASK.CANCELLED, true)
                .where(TASK.REFEREE_ID.eq(referee.id()), TASK.ANSWERED_AT.isNull())
                .and(TASK.REPEATED
                        .isTrue()
                        .or(TASK.ROUND_ID.in(DSL.select(ROUND.ID).from(ROUND).where(ROUND.CLOSED_AT.isNull()))))
                .execute();
        links.spend(ACCOUNT_LINK.ID.in(
                DSL.select(INVITATION.LINK_ID).from(INVITATION).where(INVITATION.REFEREE_ID.eq(referee.id()))));
        if (referee.accountId() != null) {
            removeMember(studyId, referee.accountId());
        }
    }
}
