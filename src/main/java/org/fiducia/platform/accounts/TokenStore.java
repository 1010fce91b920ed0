package org.fiducia.platform.accounts;

import static org.fiducia.platform.database.schema.Tables.ACCOUNT;
import static org.fiducia.platform.database.schema.Tables.API_TOKEN;

import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.fiducia.core.provenance.Sha256;
import org.jooq.DSLContext;
import org.springframework.stereotype.Repository;

/** Reads and writes API tokens. Only a hash of each is stored. */
@Repository
class TokenStore {
    private final DSLContext sql;
    private final Clock clock;

    TokenStore(DSLContext sql, Clock clock) {
        this.sql = sql;
        this.clock = clock;
    }

    void add(long accountId, String label, String token) {
        sql.insertInto(API_TOKEN)
                .set(API_TOKEN.ACCOUNT_ID, accountId)
                .set(API_TOKEN.LABEL, label)
                .set(API_TOKEN.SECRET_HASH, Sha256.of(token))
                .set(API_TOKEN.CREATED_AT, clock.instant())
                .execute();
    }

    /** The account's tokens that are not revoked, oldest first. */
    List<ApiTokens.Token> of(long accountId) {
        return sql.selectFrom(API_TOKEN)
                .where(API_TOKEN.ACCOUNT_ID.eq(accountId), API_TOKEN.REVOKED_AT.isNull())
                .orderBy(API_TOKEN.ID)
                .fetch(row -> new ApiTokens.Token(row.getId(), row.getLabel(), row.getCreatedAt()));
    }

    /** Returns whether the account has that token. */
    boolean revoke(long accountId, long tokenId) {
        return sql.update(API_TOKEN)
                        .set(API_TOKEN.REVOKED_AT, clock.instant())
                        .where(API_TOKEN.ID.eq(tokenId), API_TOKEN.ACCOUNT_ID.eq(accountId))
                        .execute()
                > 0;
    }

    void revokeAll(long accountId) {
        sql.update(API_TOKEN)
                .set(API_TOKEN.REVOKED_AT, clock.instant())
                .where(API_TOKEN.ACCOUNT_ID.eq(accountId), API_TOKEN.REVOKED_AT.isNull())
                .execute();
    }

    /** Empty for a token that is unknown or revoked, or whose account is disabled. */
    Optional<Actor> ownerOf(String token) {
        return sql.select(ACCOUNT.ID)
                .from(API_TOKEN)
                .join(ACCOUNT)
                .on(ACCOUNT.ID.eq(API_TOKEN.ACCOUNT_ID))
                .where(
                        API_TOKEN.SECRET_HASH.eq(Sha256.of(token)),
                        API_TOKEN.REVOKED_AT.isNull(),
                        ACCOUNT.DISABLED_AT.isNull())
                .fetchOptional(row -> new Actor(row.value1()));
    }
}
