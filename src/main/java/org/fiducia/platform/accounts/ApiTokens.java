package org.fiducia.platform.accounts;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.Texts;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/** Tokens with which a person's programs act as that person. */
@Service
@Transactional
public class ApiTokens {
    /** Lets secret scanners and people recognize a leaked token. */
    private static final String PREFIX = "fiducia_";

    public record Token(long id, String label, Instant createdAt) {}

    private final TokenStore tokens;

    ApiTokens(TokenStore tokens) {

        this.tokens = tokens;
    }

    /** Returns the token, which cannot be shown again. */
    public String create(Actor actor, String label) {
        var token = PREFIX + Secrets.next();
        tokens.add(actor.accountId(), Texts.name("The token's name", label), token);
        return token;
    }

    public List<Token> list(Actor actor) {
        return tokens.of(actor.accountId());
    }

    public void revoke(Actor actor, long tokenId) {
        if (!tokens.revoke(actor.accountId(), tokenId)) {
            throw Refusal.notFound("token");
        }
    }

    @Transactional(propagation = Propagation.SUPPORTS)
    public Optional<Actor> ownerOf(String token) {
        return tokens.ownerOf(token);
    }
}
