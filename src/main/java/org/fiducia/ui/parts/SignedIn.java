package org.fiducia.ui.parts;

import java.util.Optional;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.accounts.Actor;
import org.springframework.security.core.context.SecurityContextHolder;

/** The person in front of the page. */
public final class SignedIn {
    private SignedIn() {}

    public static Optional<Actor> optionalActor() {
        var authentication = SecurityContextHolder.getContext().getAuthentication();
        return authentication != null && authentication.getPrincipal() instanceof Actor actor
                ? Optional.of(actor)
                : Optional.empty();
    }

    public static Actor actor() {
        return optionalActor()
                .orElseThrow(() -> Refusal.forbidden("Your login has run out. Reload the page to sign in again."));
    }
}
