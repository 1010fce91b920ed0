package org.fiducia.platform.accounts;

import java.util.Optional;
import org.fiducia.core.BadInputException;
import org.fiducia.platform.Refusal;
import org.springframework.stereotype.Component;

/** Checks passwords. Every check counts toward the same throttle, wherever the password was typed. */
@Component
public class Credentials {
    /** The hash of no password. It is checked for an unknown username, so that the time taken does not tell which usernames exist. */
    private static final String DUMMY_HASH = "$2a$10$" + ".".repeat(53);

    private final AccountStore accounts;
    private final PasswordThrottle throttle;

    Credentials(AccountStore accounts, PasswordThrottle throttle) {
        this.accounts = accounts;
        this.throttle = throttle;
    }

    /**
     * Makes sure that it is the account's owner who is acting. A wrong password counts even if the caller's transaction
     * is rolled back.
     *
     * @throws BadInputException if the password is wrong
     * @throws Refusal after too many wrong ones, or if someone who uses single sign-on has not set one yet
     */
    public void confirm(Actor actor, String password) {
        var hash = accounts.login(actor.accountId()).passwordHash();
        if (hash == null) {
            throw Refusal.conflict(
                    "You sign in through your organisation, so first set a password for signing off, on your account's page.");
        }
        // This has its own throttle key, so that guesses at the sign-in page cannot block someone who is signed in.
        if (!matches(confirmationKey(actor.accountId()), password, hash)) {
            throw new BadInputException("That is not your current password.");
        }
    }

    /**
     * Refuses the password of an account with single sign-on, so that leaving the organisation locks its owner out.
     */
    Optional<Session> signIn(String username, String password) {
        var login = accounts.findLogin(username)
                .filter(found -> !found.account().disabled() && !found.account().singleSignOn());
        var hash = login.map(StoredLogin::passwordHash).orElse(DUMMY_HASH);
        return matches(NewAccount.normalized(username), password, hash)
                ? login.map(StoredLogin::session)
                : Optional.empty();
    }

    /** Forgets the wrong passwords that were tried for the account. */
    void resetAttempts(Account account) {
        throttle.resetAttempts(account.username());
        throttle.resetAttempts(confirmationKey(account.id()));
    }

    /** The throttle key for confirming a password. It begins with a space, so it cannot equal a username. */
    private static String confirmationKey(long accountId) {
        return " " + accountId;
    }

    private boolean matches(String throttleKey, String password, String hash) {
        throttle.countAttempt(throttleKey);
        boolean right = Password.matches(password, hash);
        if (right) {
            throttle.resetAttempts(throttleKey);
        }
        return right;
    }
}
