package org.fiducia.ui.accounts;

import org.fiducia.platform.Refusal;
import org.fiducia.platform.accounts.Accounts;
import org.fiducia.ui.parts.FailureMessages;
import org.springframework.security.authentication.AuthenticationProvider;
import org.springframework.security.authentication.BadCredentialsException;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.stereotype.Component;

/** Checks what was typed on the sign-in page. */
@Component
class PasswordSignIn implements AuthenticationProvider {
    private final Accounts accounts;

    PasswordSignIn(Accounts accounts) {
        this.accounts = accounts;
    }

    @Override
    public Authentication authenticate(Authentication typed) {
        try {
            return accounts.signIn(typed.getName(), String.valueOf(typed.getCredentials()))
                    .map(session -> new Login(session, null))
                    .orElseThrow(() -> new BadCredentialsException("Wrong username or password"));
        } catch (Refusal throttled) {
            throw new SignInRefused(FailureMessages.logAndDescribe(throttled));
        }
    }

    @Override
    public boolean supports(Class<?> kind) {
        return UsernamePasswordAuthenticationToken.class.isAssignableFrom(kind);
    }
}
