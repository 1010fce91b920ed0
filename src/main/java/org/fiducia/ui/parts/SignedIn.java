package org.fiducia.ui.parts;

import java.util.Optional;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.accounts.Actor;
import org.springframework.security.core.context.SecurityContextHolder;

/** Gives the person who is signed in to the current page. */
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
                .orElseThrow(() -> Refusal.forbidden("Your login has expired. Reload the page to sign in again."));
    }
}
