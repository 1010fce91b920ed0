package org.fiducia.platform.members;

import java.util.List;
import org.fiducia.core.BadInputException;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.Texts;
import org.fiducia.platform.accounts.Account;
import org.fiducia.platform.accounts.AccountStore;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.audit.AuditTrail;
import org.fiducia.platform.studies.MembershipStore;
import org.fiducia.platform.studies.Referee;
import org.fiducia.platform.studies.RefereeKind;
import org.fiducia.platform.studies.RefereeStore;
import org.fiducia.platform.studies.Role;
import org.fiducia.platform.studies.StudyAccess;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** A study's panel, coordinators and developers. */
@Service
@Transactional
public class Members {
    /** A coordinator or a developer. */
    public record Member(Account account, Role role) {}

    private final StudyAccess access;
    private final AccountStore accounts;
    private final RefereeStore referees;
    private final MembershipChanges changes;
    private final AuditTrail audit;
    private final MembershipStore memberships;

    Members(
            StudyAccess access,
            AccountStore accounts,
            RefereeStore referees,
            MembershipChanges changes,
            AuditTrail audit,
            MembershipStore memberships) {

        this.access = access;
        this.accounts = accounts;
        this.referees = referees;
        this.changes = changes;
        this.audit = audit;
        this.memberships = memberships;
    }

    public List<Referee> panel(Actor actor, long studyId) {
        access.asCoordinator(actor, studyId);
        return referees.of(studyId);
    }

    public List<Member> coordinatorsAndDevelopers(Actor actor, long studyId) {
        access.asCoordinator(actor, studyId);
        return memberships.current(studyId).stream()
                .filter(member -> member.role() != Role.REFEREE)
                .map(member -> new Member(accounts.get(member.accountId()), member.role()))
                .toList();
    }

    /** Adds someone who has an account; a referee may take the place of another. The reason may be empty. */
    public void add(
            Actor actor, long studyId, String username, Role role, @Nullable Long replacedRefereeId, String reason) {
        var study = access.lockAsCoordinator(actor, studyId);
        var account = accounts.findByUsername(username)
                .orElseThrow(() -> new BadInputException(
                        "Nobody has the username " + username.strip() + ". Send them an invitation instead."));
        if (account.disabled()) {
            throw Refusal.conflict(
                    "The account " + account.username() + " is disabled. An administrator can enable it.");
        }
        changes.addMember(studyId, account, role);
        if (role == Role.REFEREE) {
            boolean namesake = referees.of(studyId).stream()
                    .anyMatch(referee -> referee.name().equalsIgnoreCase(account.displayName()));
            changes.addReferee(
                    study,
                    namesake ? account.username() : account.displayName(),
                    RefereeKind.LOGIN,
                    account.id(),
                    replacedRefereeId);
        }
        audit.record(
                studyId,
                actor,
                "Added a member",
                account.fullName() + " as " + role.key() + changes.describeReplacement(studyId, replacedRefereeId)
                        + ".",
                Texts.optionalReason(reason));
    }

    /** Adds a program to the panel. Its marks arrive as imports do, and the study is labelled as simulated wherever it shows. */
    public void addSimulated(Actor actor, long studyId, String name) {
        changes.addReferee(access.lockAsCoordinator(actor, studyId), name, RefereeKind.SIMULATED, null, null);
        audit.record(studyId, actor, "Added a member", name + ", a program.");
    }

    public void withdraw(Actor actor, long studyId, long refereeId, String reason) {
        access.lockAsCoordinator(actor, studyId);
        var referee = referees.get(studyId, refereeId);
        changes.withdraw(referee, studyId);
        audit.record(studyId, actor, "Withdrew a referee", referee.name() + ".", Texts.reason(reason));
    }

    /** Removes a coordinator or a developer. The reason may be empty. */
    public void remove(Actor actor, long studyId, long accountId, String reason) {
        access.lockAsCoordinator(actor, studyId);
        if (accountId == actor.accountId()) {
            throw Refusal.conflict("Another coordinator must remove you, so that one always remains.");
        }
        if (coordinatorsAndDevelopers(actor, studyId).stream()
                .noneMatch(member -> member.account().id() == accountId)) {
            throw Refusal.notFound("member");
        }
        changes.removeMember(studyId, accountId);
        audit.record(
                studyId,
                actor,
                "Removed a member",
                accounts.get(accountId).username() + ".",
                Texts.optionalReason(reason));
    }
}
