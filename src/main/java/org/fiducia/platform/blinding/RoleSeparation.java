package org.fiducia.platform.blinding;

import java.util.List;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.accounts.Account;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.studies.MembershipStore;
import org.fiducia.platform.studies.Referee;
import org.fiducia.platform.studies.Role;
import org.springframework.stereotype.Component;

/**
 * Keeps refereeing apart from seeing the marks: within a study, and between studies that hold the same heartbeat.
 *
 * <p>A role that would break the blind is refused when it is given. Studies can also come to share a heartbeat later,
 * so the rule is checked again when round 1 opens, and whenever a referee asks for a task.
 */
@Component
public class RoleSeparation {
    private final MembershipStore memberships;
    private final SameHeartbeats heartbeats;

    RoleSeparation(MembershipStore memberships, SameHeartbeats heartbeats) {
        this.memberships = memberships;
        this.heartbeats = heartbeats;
    }

    /** Refuses a role that the person may not be given in the study. */
    public void requireMayJoin(long studyId, Account account, Role role) {
        var name = account.displayName();
        memberships.find(studyId, account.id()).ifPresent(earlier -> requireMayReturn(name, earlier, role));
        if (role == Role.REFEREE && !isBlind(account.id(), studyId)) {
            throw cannotReferee(name, "");
        }
        if (role == Role.COORDINATOR
                && heartbeats.overlap(memberships.studiesEverHeld(account.id(), Role.REFEREE), List.of(studyId))) {
            throw Refusal.conflict(
                    name
                            + " is or was a referee of another study with some of the same heartbeats. To keep that study blind, they cannot coordinate this one until that one is released.");
        }
    }

    /** Refuses a panel on which a referee is not blind, in words for the coordinator. */
    public void requireBlindPanel(long studyId, List<Referee> panel) {
        for (var referee : panel) {
            var accountId = referee.accountId();
            if (accountId != null && !isBlind(accountId, studyId)) {
                throw cannotReferee(referee.name(), " Withdraw or replace them first.");
            }
        }
    }

    /** Refuses a referee who is not blind, in words for that referee. */
    public void requireBlind(Actor referee, long studyId) {
        if (!isBlind(referee.accountId(), studyId)) {
            throw notBlind();
        }
    }

    boolean isBlindOnBeat(Actor referee, long beatId) {
        return !heartbeats.isInAny(beatId, coordinated(referee.accountId()));
    }

    static Refusal notBlind() {
        return Refusal.forbidden(
                "You are or were a coordinator of another study with some of the same heartbeats, so you cannot mark these blind. Please ask this study's coordinator to replace you.");
    }

    private boolean isBlind(long accountId, long studyId) {
        return !heartbeats.overlap(List.of(studyId), coordinated(accountId));
    }

    /** A removed coordinator still counts, since they have seen the marks. */
    private List<Long> coordinated(long accountId) {
        return memberships.studiesEverHeld(accountId, Role.COORDINATOR);
    }

    /** Nobody becomes a referee after another role in the study, or takes another role after refereeing. */
    private static void requireMayReturn(String name, MembershipStore.Membership earlier, Role role) {
        if (!earlier.removed()) {
            throw Refusal.conflict(name + " is already a " + earlier.role().key()
                    + " of this study, and each person has one role in it.");
        }
        if (role == Role.REFEREE || earlier.role() == Role.REFEREE) {
            throw Refusal.conflict(name + " was a " + earlier.role().key()
                    + " of this study. To keep it blind, they cannot return as a " + role.key() + ".");
        }
    }

    private static Refusal cannotReferee(String name, String advice) {
        return Refusal.conflict(name
                + " is or was a coordinator of another study with some of the same heartbeats. To keep this study blind, they cannot referee it."
                + advice);
    }
}
