package org.fiducia.ui.accounts;

import com.vaadin.flow.server.VaadinSession;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Optional;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.web.WebAttributes;

/** A failed sign-in whose message is for the person. It is kept in their session for the next page. */
final class SignInRefused extends AuthenticationException {
    private static final long serialVersionUID = 1;

    SignInRefused(String sentence) {
        super(sentence);
    }

    static Optional<String> fromSession() {
        return VaadinSession.getCurrent().getSession().getAttribute(WebAttributes.AUTHENTICATION_EXCEPTION)
                        instanceof SignInRefused refused
                ? Optional.ofNullable(refused.getMessage())
                : Optional.empty();
    }

    void storeInSession(HttpServletRequest request) {
        request.getSession().setAttribute(WebAttributes.AUTHENTICATION_EXCEPTION, this);
    }
}
