package org.fiducia.platform.accounts;

import static org.fiducia.platform.database.schema.Tables.ACCOUNT;
import static org.fiducia.platform.database.schema.Tables.API_TOKEN;

import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.fiducia.core.provenance.Sha256;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.Texts;
import org.jooq.DSLContext;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/** Tokens with which a person's programs act as that person. */
@Service
@Transactional
public class ApiTokens {
    /** Lets secret scanners and people tell what a leaked string is. */
    private static final String PREFIX = "fiducia_";

    public record Token(long id, String label, Instant createdAt) {}

    private final DSLContext sql;
    private final Clock clock;

    ApiTokens(DSLContext sql, Clock clock) {
        this.sql = sql;
        this.clock = clock;
    }

    /** The token itself, which cannot be had again. */
    public String create(Actor actor, String label) {
        var token = PREFIX + Secrets.next();
        sql.insertInto(API_TOKEN)
                .set(API_TOKEN.ACCOUNT_ID, actor.accountId())
                .set(API_TOKEN.LABEL, Texts.name("The token's name", label))
                .set(API_TOKEN.SECRET_HASH, Sha256.of(token))
                .set(API_TOKEN.CREATED_AT, clock.instant())
                .execute();
        return token;
    }

    public List<Token> list(Actor actor) {
        return sql.selectFrom(API_TOKEN)
                .where(API_TOKEN.ACCOUNT_ID.eq(actor.accountId()), API_TOKEN.REVOKED_AT.isNull())
                .orderBy(API_TOKEN.ID)
                .fetch(row -> new Token(row.getId(), row.getLabel(), row.getCreatedAt()));
    }

    public void revoke(Actor actor, long tokenId) {
        int revoked = sql.update(API_TOKEN)
                .set(API_TOKEN.REVOKED_AT, clock.instant())
                .where(API_TOKEN.ID.eq(tokenId), API_TOKEN.ACCOUNT_ID.eq(actor.accountId()))
                .execute();
        if (revoked == 0) {
            throw Refusal.notFound("token");
        }
    }

    @Transactional(propagation = Propagation.SUPPORTS)
    public Optional<Actor> ownerOf(String token) {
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
