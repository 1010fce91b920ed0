package org.fiducia.ui.accounts;

import com.vaadin.flow.server.VaadinSession;
import jakarta.servlet.http.HttpServletRequest;
import java.io.Serializable;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.ui.parts.Addresses;

/** Why a browser was sent to the provider. It is kept in the session, where no link from elsewhere can put it. */
sealed interface Errand extends Serializable {
    record SignIn() implements Errand {}

    record Accept(String invitationSecret) implements Errand {}

    /** By someone who has just confirmed their password. */
    record Connect(Actor actor) implements Errand {
        @Override
        public String nextPage() {
            return Addresses.ACCOUNT;
        }
    }

    /** To prove afresh who they are, before they set a password for signing off. */
    record Reconfirm() implements Errand {
        static final String DONE = "reconfirmed";

        @Override
        public String nextPage() {
            return Addresses.ACCOUNT + "?" + DONE;
        }
    }

    static Errand of(HttpServletRequest request) {
        return request.getSession().getAttribute(Errand.class.getName()) instanceof Errand errand
                ? errand
                : new SignIn();
    }

    static void forget(HttpServletRequest request) {
        request.getSession().removeAttribute(Errand.class.getName());
    }

    default String nextPage() {
        return "";
    }

    default void keep() {
        VaadinSession.getCurrent().getSession().setAttribute(Errand.class.getName(), this);
    }
}
