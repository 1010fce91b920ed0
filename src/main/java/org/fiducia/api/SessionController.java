package org.fiducia.api;

import org.fiducia.platform.accounts.Accounts;
import org.fiducia.platform.accounts.Actor;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.security.web.csrf.CsrfToken;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** Tells a page's script who is signed in now, which may have changed since the page was loaded. */
@RestController
class SessionController {
    record SessionJson(String account, String csrfHeader, String csrfToken) {}

    private final Accounts accounts;

    SessionController(Accounts accounts) {
        this.accounts = accounts;
    }

    @GetMapping(Routes.BROWSER + "/session")
    SessionJson session(@AuthenticationPrincipal Actor actor, CsrfToken csrf) {
        return new SessionJson(accounts.get(actor).browserKey(), csrf.getHeaderName(), csrf.getToken());
    }
}
