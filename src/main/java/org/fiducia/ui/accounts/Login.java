package org.fiducia.ui.accounts;

import java.util.List;
import java.util.Optional;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.accounts.ProviderIdentity;
import org.fiducia.platform.accounts.Session;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authentication.AbstractAuthenticationToken;
import org.springframework.security.core.context.SecurityContextHolder;

/** What a browser's session knows of the person who is signed in. */
final class Login extends AbstractAuthenticationToken {
    private static final long serialVersionUID = 1;

    private volatile Session session;
    private final @Nullable ProviderIdentity identity;

    /** The identity is null unless the person used single sign-on. */
    Login(Session session, @Nullable ProviderIdentity identity) {
        super(List.of());
        this.session = session;
        this.identity = identity;
        setAuthenticated(true);
    }

    static Login current() {
        if (SecurityContextHolder.getContext().getAuthentication() instanceof Login login) {
            return login;
        }
        throw Refusal.forbidden("Your login has expired. Reload the page to sign in again.");
    }

    Session session() {
        return session;
    }

    Optional<ProviderIdentity> identity() {
        return Optional.ofNullable(identity);
    }

    /** Replaces this login's session, after its owner has ended all their sessions. */
    void continueAs(Session next) {
        session = next;
    }

    @Override
    public Actor getPrincipal() {
        return session.actor();
    }

    @Override
    public String getCredentials() {
        return "";
    }
}
