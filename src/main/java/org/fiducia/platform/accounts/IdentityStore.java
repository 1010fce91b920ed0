package org.fiducia.platform.accounts;

import static org.fiducia.platform.database.schema.Tables.ACCOUNT;

import java.time.Clock;
import java.util.Optional;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.Texts;
import org.fiducia.platform.database.schema.tables.records.AccountRecord;
import org.jooq.DSLContext;
import org.springframework.stereotype.Repository;

/** Links accounts to identities at the single sign-on provider, by issuer and subject and never by email address. */
@Repository
public class IdentityStore {
    private static final int MAX_USERNAME_SUFFIX = 1_000;

    private final DSLContext sql;
    private final Clock clock;

    IdentityStore(DSLContext sql, Clock clock) {
        this.sql = sql;
        this.clock = clock;
    }

    /** The account of someone who has been invited: the one that they have, or a new one. */
    public Account findOrCreateAccount(ProviderIdentity identity, String invitedName) {
        return enabledOwner(identity)
                .orElseGet(() -> AccountStore.login(create(identity, invitedName)))
                .account();
    }

    Optional<StoredLogin> enabledOwner(ProviderIdentity identity) {
        var owner = sql.fetchOptional(
                ACCOUNT,
                ACCOUNT.PROVIDER_ISSUER.eq(identity.issuer()),
                ACCOUNT.PROVIDER_SUBJECT.eq(identity.subject()));
        if (owner.isPresent() && owner.get().getDisabledAt() != null) {
            throw Refusal.forbidden("Your account has been disabled. An administrator can enable it again.");
        }
        return owner.map(AccountStore::login);
    }

    void connect(long accountId, ProviderIdentity identity) {
        sql.update(ACCOUNT)
                .set(ACCOUNT.PROVIDER_ISSUER, identity.issuer())
                .set(ACCOUNT.PROVIDER_SUBJECT, identity.subject())
                .where(ACCOUNT.ID.eq(accountId))
                .execute();
    }

    void disconnect(long accountId) {
        sql.update(ACCOUNT)
                .setNull(ACCOUNT.PROVIDER_ISSUER)
                .setNull(ACCOUNT.PROVIDER_SUBJECT)
                .where(ACCOUNT.ID.eq(accountId))
                .execute();
    }

    /** A username that is taken gets a number, since an equal name does not prove that it is the same person. */
    private AccountRecord create(ProviderIdentity identity, String invitedName) {
        var suggested = NewAccount.normalized(identity.username());
        var username = NewAccount.isUsername(suggested) ? suggested : "person";
        var name = Texts.name("Your name", identity.name().isBlank() ? invitedName : identity.name());
        for (int number = 1; number <= MAX_USERNAME_SUFFIX; number++) {
            var created = sql.insertInto(ACCOUNT)
                    .set(ACCOUNT.USERNAME, number == 1 ? username : username + "-" + number)
                    .set(ACCOUNT.DISPLAY_NAME, name)
                    .set(ACCOUNT.ADMINISTRATOR, false)
                    .set(ACCOUNT.CREATED_AT, clock.instant())
                    .set(ACCOUNT.PROVIDER_ISSUER, identity.issuer())
                    .set(ACCOUNT.PROVIDER_SUBJECT, identity.subject())
                    .onConflict(ACCOUNT.USERNAME)
                    .doNothing()
                    .returning()
                    .fetchOptional();
            if (created.isPresent()) {
                return created.get();
            }
        }
        throw Refusal.conflict("The username " + username + " is taken.");
    }
}
