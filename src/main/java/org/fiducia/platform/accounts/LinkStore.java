package org.fiducia.platform.accounts;

import static org.fiducia.platform.database.schema.Tables.ACCOUNT_LINK;
import static org.fiducia.platform.database.schema.Tables.INVITATION;

import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import org.fiducia.core.Keyed;
import org.fiducia.core.provenance.Sha256;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.database.schema.tables.records.AccountLinkRecord;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.SelectConditionStep;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Repository;

/** Links that work once and expire. Only a hash of each secret is kept. */
@Repository
public class LinkStore {
    public enum Purpose implements Keyed {
        SETUP(Duration.ofDays(1)),
        INVITATION(Duration.ofDays(14)),
        RESET(Duration.ofDays(1));

        private final long lifetimeSeconds;

        Purpose(Duration lifetime) {
            lifetimeSeconds = lifetime.toSeconds();
        }
    }

    public record Issued(long id, String secret) {}

    /** A link that still works. Only a reset link names an account. */
    public record Link(long id, @Nullable Long accountId) {}

    private final DSLContext sql;
    private final Clock clock;

    LinkStore(DSLContext sql, Clock clock) {
        this.sql = sql;
        this.clock = clock;
    }

    public Issued issue(Purpose purpose, @Nullable Long accountId) {
        var secret = Secrets.next();
        long id = sql.insertInto(ACCOUNT_LINK)
                .set(ACCOUNT_LINK.PURPOSE, purpose.key())
                .set(ACCOUNT_LINK.SECRET_HASH, Sha256.of(secret))
                .set(ACCOUNT_LINK.ACCOUNT_ID, accountId)
                .set(ACCOUNT_LINK.EXPIRES_AT, clock.instant().plusSeconds(purpose.lifetimeSeconds))
                .returning()
                .fetchSingle()
                .getId();
        return new Issued(id, secret);
    }

    /** Returns the secret of a link that sets the account's password. Earlier links stop working. */
    String issueReset(long accountId) {
        endResetLinks(accountId);
        return issue(Purpose.RESET, accountId).secret();
    }

    /** The link, or a refusal if it no longer works. */
    public Link require(Purpose purpose, String secret) {
        return link(usable(purpose, secret).fetchOptional());
    }

    /** As {@link #require}, and locks the link, so that two people cannot both use it. */
    public Link lock(Purpose purpose, String secret) {
        return link(usable(purpose, secret).forUpdate().fetchOptional());
    }

    public void end(long linkId) {
        end(ACCOUNT_LINK.ID.eq(linkId));
    }

    void endResetLinks(long accountId) {
        end(ACCOUNT_LINK.ACCOUNT_ID.eq(accountId));
    }

    void endSetupLinks() {
        end(ACCOUNT_LINK.PURPOSE.eq(Purpose.SETUP.key()));
    }

    /**
     * Expires the invitations sent by someone who has left the study, who may have kept a link. A coordinator can
     * renew them.
     */
    public void expireInvitations(long issuerId, long studyId) {
        expire(INVITATION.ISSUED_BY.eq(issuerId).and(INVITATION.STUDY_ID.eq(studyId)));
    }

    /** The same in every study, for an account that is disabled. */
    void expireInvitations(long issuerId) {
        expire(INVITATION.ISSUED_BY.eq(issuerId));
    }

    private SelectConditionStep<AccountLinkRecord> usable(Purpose purpose, String secret) {
        return sql.selectFrom(ACCOUNT_LINK)
                .where(ACCOUNT_LINK.SECRET_HASH.eq(Sha256.of(secret)), ACCOUNT_LINK.PURPOSE.eq(purpose.key()))
                .and(ACCOUNT_LINK.USED_AT.isNull())
                .and(ACCOUNT_LINK.EXPIRES_AT.gt(clock.instant()));
    }

    private static Link link(Optional<AccountLinkRecord> found) {
        return found.map(row -> new Link(row.getId(), row.getAccountId()))
                .orElseThrow(
                        () -> Refusal.conflict(
                                "This link has been used or has expired. If it was you who used it, just sign in. Otherwise ask whoever sent it for a new one."));
    }

    private void expire(Condition invitations) {
        sql.update(ACCOUNT_LINK)
                .set(ACCOUNT_LINK.EXPIRES_AT, clock.instant())
                .where(ACCOUNT_LINK.ID.in(
                        DSL.select(INVITATION.LINK_ID).from(INVITATION).where(invitations)))
                .execute();
    }

    private void end(Condition links) {
        sql.update(ACCOUNT_LINK)
                .set(ACCOUNT_LINK.USED_AT, clock.instant())
                .where(links, ACCOUNT_LINK.USED_AT.isNull())
                .execute();
    }
}
