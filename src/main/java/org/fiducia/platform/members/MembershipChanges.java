package org.fiducia.platform.members;

import java.util.Objects;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.accounts.Account;
import org.fiducia.platform.accounts.LinkStore;
import org.fiducia.platform.beats.Batch;
import org.fiducia.platform.beats.BatchStore;
import org.fiducia.platform.blinding.RoleSeparation;
import org.fiducia.platform.rounds.TaskAssigner;
import org.fiducia.platform.studies.MembershipStore;
import org.fiducia.platform.studies.Referee;
import org.fiducia.platform.studies.RefereeKind;
import org.fiducia.platform.studies.RefereeStore;
import org.fiducia.platform.studies.Role;
import org.fiducia.platform.studies.Study;
import org.fiducia.platform.tasks.TaskStore;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Adds and removes a study's people, with their tasks and invitations. Its callers hold the study's lock. */
@Component
class MembershipChanges {
    private final RoleSeparation roles;
    private final MembershipStore memberships;
    private final RefereeStore referees;
    private final BatchStore batches;
    private final TaskAssigner assigner;
    private final TaskStore tasks;
    private final InvitationStore invitations;
    private final LinkStore links;

    MembershipChanges(
            RoleSeparation roles,
            MembershipStore memberships,
            RefereeStore referees,
            BatchStore batches,
            TaskAssigner assigner,
            TaskStore tasks,
            InvitationStore invitations,
            LinkStore links) {
        this.roles = roles;
        this.memberships = memberships;
        this.referees = referees;
        this.batches = batches;
        this.assigner = assigner;
        this.tasks = tasks;
        this.invitations = invitations;
        this.links = links;
    }

    void addMember(long studyId, Account account, Role role) {
        roles.requireMayJoin(studyId, account, role);
        memberships.add(studyId, account.id(), role);
    }

    void removeMember(long studyId, long accountId) {
        links.expireInvitations(accountId, studyId);
        memberships.remove(studyId, accountId);
    }

    /** Where round 1 is open they join at once: on every beat, or on those that the one they replace left unmarked. */
    Referee addReferee(
            Study study, String name, RefereeKind kind, @Nullable Long accountId, @Nullable Long replacedId) {
        if (replacedId != null) {
            withdraw(referees.get(study.id(), replacedId), study.id());
        }
        var referee = referees.add(study.id(), name, kind, accountId);
        for (var batch : batches.of(study.id())) {
            if (batch.state() == Batch.State.OPEN && batch.round() == 1) {
                assigner.assignFirstRound(study, batch, referee, replacedId);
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
        referees.withdraw(referee.id());
        tasks.cancelUnansweredOfReferee(referee.id());
        invitations.pending(studyId).stream()
                .filter(invitation -> Objects.equals(invitation.refereeId(), referee.id()))
                .forEach(invitation -> links.end(invitation.id()));
        if (referee.accountId() != null) {
            removeMember(studyId, referee.accountId());
        }
    }
}
