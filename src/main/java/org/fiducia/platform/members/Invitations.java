package org.fiducia.platform.members;

import static org.fiducia.platform.database.schema.Tables.ACCOUNT_LINK;
import static org.fiducia.platform.database.schema.Tables.INVITATION;
import static org.fiducia.platform.database.schema.Tables.REFEREE;
import static org.fiducia.platform.database.schema.Tables.STUDY;

import java.time.Clock;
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
import org.fiducia.platform.database.ColumnValues;
import org.fiducia.platform.database.schema.tables.records.InvitationRecord;
import org.fiducia.platform.studies.RefereeKind;
import org.fiducia.platform.studies.Role;
import org.fiducia.platform.studies.StudyAccess;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Links with which new people make an account and join a study. A coordinator copies each and sends it. */
@Service
@Transactional
public class Invitations {
    /** One that has been neither accepted nor taken back. */
    public record Invitation(
            long id,
            String studyName,
            String name,
            Role role,
            @Nullable Long refereeId,
            boolean expired) {}

    private final DSLContext sql;
    private final Clock clock;
    private final StudyAccess access;
    private final AccountStore accounts;
    private final IdentityStore identities;
    private final LinkStore links;
    private final MembershipChanges changes;
    private final AuditTrail audit;

    Invitations(
            DSLContext sql,
            Clock clock,
            StudyAccess access,
            AccountStore accounts,
            IdentityStore identities,
            LinkStore links,
            MembershipChanges changes,
            AuditTrail audit) {
        this.sql = sql;
        this.clock = clock;
        this.access = access;
        this.accounts = accounts;
        this.identities = identities;
        this.links = links;
        this.changes = changes;
        this.audit = audit;
    }

    public String invite(Actor actor, long studyId, String typedName, Role role, @Nullable Long replacedRefereeId) {
        return invite(actor, studyId, typedName, role, replacedRefereeId, "");
    }

    /** The link's secret. A referee has their seat from now on, so that a round can open before they accept. The reason may be empty. */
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
        return find(INVITATION.STUDY_ID.eq(studyId));
    }

    /** The secret of a new link, in place of one that was lost or has expired. */
    public String renew(Actor actor, long studyId, long invitationId) {
        var invitation = revoke(actor, studyId, invitationId);
        audit.record(studyId, actor, "Invited someone", "A new link for " + invitation.name() + ".");
        return issue(actor, studyId, invitation.name(), invitation.role(), invitation.refereeId());
    }

    /** For a coordinator's or a developer's. A referee's ends when they are withdrawn. */
    public void cancel(Actor actor, long studyId, long invitationId) {
        var invitation = revoke(actor, studyId, invitationId);
        if (invitation.refereeId() != null) {
            throw Refusal.conflict("This referee has a seat on the panel. Withdraw them instead.");
        }
        audit.record(studyId, actor, "Cancelled an invitation", invitation.name() + ".");
    }

    public Invitation findBySecret(String secret) {
        return find(INVITATION.LINK_ID.eq(
                        links.working(Purpose.INVITATION, secret).getId()))
                .get(0);
    }

    public Account accept(String secret, NewAccount wanted) {
        findBySecret(secret);
        var account = accounts.create(wanted, false);
        join(secret, account);
        return account;
    }

    /** For someone who turns out to have an account already. */
    public void acceptAs(Actor actor, String secret) {
        join(secret, accounts.get(actor.accountId()));
    }

    /** For someone who comes by single sign-on, with an account or without. */
    public void acceptWith(String secret, ProviderIdentity identity) {
        join(
                secret,
                identities.findOrCreateAccount(identity, findBySecret(secret).name()));
    }

    private void join(String secret, Account account) {
        var invitation = sql.fetchSingle(
                INVITATION, INVITATION.LINK_ID.eq(findBySecret(secret).id()));
        links.spend(ACCOUNT_LINK.ID.eq(invitation.getLinkId()));
        changes.addMember(invitation.getStudyId(), account, ColumnValues.keyed(Role.class, invitation.getRole()));
        if (invitation.getRefereeId() != null) {
            sql.update(REFEREE)
                    .set(REFEREE.ACCOUNT_ID, account.id())
                    .where(REFEREE.ID.eq(invitation.getRefereeId()))
                    .execute();
        }
        audit.record(
                invitation.getStudyId(),
                account.actor(),
                "Accepted an invitation",
                "As " + invitation.getName() + ", " + invitation.getRole() + ".");
    }

    private Invitation revoke(Actor actor, long studyId, long invitationId) {
        access.lockAsCoordinator(actor, studyId);
        var invitation = find(INVITATION.STUDY_ID.eq(studyId).and(INVITATION.LINK_ID.eq(invitationId))).stream()
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("invitation"));
        links.spend(ACCOUNT_LINK.ID.eq(invitationId));
        return invitation;
    }

    private String issue(Actor actor, long studyId, String name, Role role, @Nullable Long refereeId) {
        var link = links.issue(Purpose.INVITATION, null);
        sql.executeInsert(new InvitationRecord(link.id(), studyId, role.key(), name, refereeId, actor.accountId()));
        return link.secret();
    }

    private List<Invitation> find(Condition which) {
        return sql.select(
                        INVITATION.LINK_ID,
                        STUDY.NAME,
                        INVITATION.NAME,
                        INVITATION.ROLE,
                        INVITATION.REFEREE_ID,
                        ACCOUNT_LINK.EXPIRES_AT)
                .from(INVITATION)
                .join(ACCOUNT_LINK)
                .on(ACCOUNT_LINK.ID.eq(INVITATION.LINK_ID))
                .join(STUDY)
                .on(STUDY.ID.eq(INVITATION.STUDY_ID))
                .where(which, ACCOUNT_LINK.USED_AT.isNull())
                .orderBy(INVITATION.NAME)
                .fetch(row -> new Invitation(
                        row.value1(),
                        row.value2(),
                        row.value3(),
                        ColumnValues.keyed(Role.class, row.value4()),
                        row.value5(),
                        !row.value6().isAfter(clock.instant())));
    }
}
