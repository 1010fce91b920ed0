package org.fiducia.testing;

import org.fiducia.platform.accounts.Account;
import org.fiducia.platform.accounts.Actor;

/** Someone with an account on the test platform. */
public record Person(Account account, String password, String token) {
    public Actor actor() {
        return account.actor();
    }

    public Api api() {
        return new Api(TestPlatform.server().address() + "api/v1/", token);
    }
}
