package org.fiducia.platform.members;

import java.util.List;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.Texts;
import org.fiducia.platform.accounts.Account;
import org.fiducia.platform.accounts.AccountStore;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.accounts.IdentityStore;
import org.fiducia.platform.accounts.LinkStore;
import org.fiducia.platform.accounts.LinkStore.Purpose;
import org.fiducia.platform.accounts.NewAccount;
import org.fiducia.platform.accounts.ProviderIdentity;
import org.fiducia.platform.audit.AuditTrail;
import org.fiducia.platform.studies.RefereeKind;
import org.fiducia.platform.studies.RefereeStore;
import org.fiducia.platform.studies.Role;
import org.fiducia.platform.studies.StudyAccess;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Links with which new people make an account and join a study. A coordinator copies each and sends it. */
@Service
@Transactional
public class Invitations {

    private final StudyAccess access;
    private final AccountStore accounts;
    private final IdentityStore identities;
    private final LinkStore links;
    private final MembershipChanges changes;
    private final AuditTrail audit;
    private final InvitationStore invitations;
    private final RefereeStore referees;

    Invitations(
            StudyAccess access,
            AccountStore accounts,
            IdentityStore identities,
            LinkStore links,
            MembershipChanges changes,
            AuditTrail audit,
            InvitationStore invitations,
            RefereeStore referees) {

        this.access = access;
        this.accounts = accounts;
        this.identities = identities;
        this.links = links;
        this.changes = changes;
        this.audit = audit;
        this.invitations = invitations;
        this.referees = referees;
    }

    /** Returns the link's secret. A referee is on the panel from now on, so that a round can open before they accept. The reason may be empty. */
    public String invite(
            Actor actor, long studyId, String typedName, Role role, @Nullable Long replacedRefereeId, String reason) {
        var study = access.lockAsCoordinator(actor, studyId);
        var name = Texts.name("The name", typedName);
        var refereeId = role == Role.REFEREE
                ? Long.valueOf(changes.addReferee(study, name, RefereeKind.LOGIN, null, replacedRefereeId)
                        .id())
                : null;
        audit.record(
                studyId,
                actor,
                "Invited someone",
                name + " as " + role.key() + changes.describeReplacement(studyId, replacedRefereeId) + ".",
                Texts.optionalReason(reason));
        return issue(actor, studyId, name, role, refereeId);
    }

    public List<Invitation> pending(Actor actor, long studyId) {
        access.asCoordinator(actor, studyId);
        return invitations.pending(studyId);
    }

    /** Returns the secret of a new link, in place of one that was lost or has expired. */
    public String renew(Actor actor, long studyId, long invitationId) {
        var invitation = revoke(actor, studyId, invitationId);
        audit.record(studyId, actor, "Invited someone", "A new link for " + invitation.name() + ".");
        return issue(actor, studyId, invitation.name(), invitation.role(), invitation.refereeId());
    }

    /** Cancels a coordinator's or a developer's invitation. A referee's ends when they are withdrawn. */
    public void cancel(Actor actor, long studyId, long invitationId) {
        var invitation = revoke(actor, studyId, invitationId);
        if (invitation.refereeId() != null) {
            throw Refusal.conflict("This referee is already on the panel. Withdraw them instead.");
        }
        audit.record(studyId, actor, "Cancelled an invitation", invitation.name() + ".");
    }

    public Invitation findBySecret(String secret) {
        return pending(links.require(Purpose.INVITATION, secret).id());
    }

    public Account accept(String secret, NewAccount wanted) {
        findBySecret(secret);
        var account = accounts.create(wanted, false);
        join(secret, account);
        return account;
    }

    /** Accepts for someone who already has an account. */
    public void acceptAs(Actor actor, String secret) {
        join(secret, accounts.get(actor.accountId()));
    }

    /** Accepts for someone who uses single sign-on, and creates their account if they have none. */
    public void acceptWith(String secret, ProviderIdentity identity) {
        join(
                secret,
                identities.findOrCreateAccount(identity, findBySecret(secret).name()));
    }

    private void join(String secret, Account account) {
        // The study is locked before the link, in the order in which coordinators lock them.
        access.lockExclusive(findBySecret(secret).studyId());
        var invitation = pending(links.lock(Purpose.INVITATION, secret).id());
        links.end(invitation.id());
        changes.addMember(invitation.studyId(), account, invitation.role());
        if (invitation.refereeId() != null) {
            referees.setAccount(invitation.refereeId(), account.id());
        }
        audit.record(
                invitation.studyId(),
                account.actor(),
                "Accepted an invitation",
                "As " + invitation.name() + ", " + invitation.role().key() + ".");
    }

    private Invitation revoke(Actor actor, long studyId, long invitationId) {
        access.lockAsCoordinator(actor, studyId);
        var invitation = invitations
                .findPending(invitationId)
                .filter(found -> found.studyId() == studyId)
                .orElseThrow(() -> Refusal.notFound("invitation"));
        links.end(invitationId);
        return invitation;
    }

    private Invitation pending(long linkId) {
        return invitations.findPending(linkId).orElseThrow(() -> Refusal.notFound("invitation"));
    }

    private String issue(Actor actor, long studyId, String name, Role role, @Nullable Long refereeId) {
        var link = links.issue(Purpose.INVITATION, null);
        invitations.add(link.id(), studyId, name, role, refereeId, actor);
        return link.secret();
    }
}
