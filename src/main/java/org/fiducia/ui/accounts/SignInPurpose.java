package org.fiducia.ui.accounts;

import com.vaadin.flow.server.VaadinSession;
import jakarta.servlet.http.HttpServletRequest;
import java.io.Serializable;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.ui.parts.Addresses;

/** Why a browser was sent to the provider. It is kept in the session, where no link from elsewhere can put it. */
sealed interface SignInPurpose extends Serializable {
    record SignIn() implements SignInPurpose {}

    record Accept(String invitationSecret) implements SignInPurpose {}

    /** To connect the account of someone who has just confirmed their password. */
    record Connect(Actor actor) implements SignInPurpose {
        @Override
        public String nextPage() {
            return Addresses.ACCOUNT;
        }
    }

    /** To prove afresh who they are, before they set a password for signing off. */
    record Reconfirm() implements SignInPurpose {
        static final String DONE = "reconfirmed";

        @Override
        public String nextPage() {
            return Addresses.ACCOUNT + "?" + DONE;
        }
    }

    static SignInPurpose of(HttpServletRequest request) {
        return request.getSession().getAttribute(SignInPurpose.class.getName()) instanceof SignInPurpose purpose
                ? purpose
                : new SignIn();
    }

    static void clear(HttpServletRequest request) {
        request.getSession().removeAttribute(SignInPurpose.class.getName());
    }

    default String nextPage() {
        return "";
    }

    default void storeInSession() {
        VaadinSession.getCurrent().getSession().setAttribute(SignInPurpose.class.getName(), this);
    }
}
