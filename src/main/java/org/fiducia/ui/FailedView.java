package org.fiducia.ui;

import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.ErrorParameter;
import com.vaadin.flow.router.HasErrorParameter;
import com.vaadin.flow.router.NotFoundException;
import com.vaadin.flow.server.auth.AnonymousAllowed;
import jakarta.servlet.http.HttpServletResponse;
import org.fiducia.platform.Refusal;
import org.fiducia.ui.parts.Failures;
import org.fiducia.ui.parts.Ui;

/** What shows in place of a page that cannot be shown. */
@AnonymousAllowed
public class FailedView extends Main implements HasErrorParameter<Exception> {
    @Override
    public int setErrorParameter(BeforeEnterEvent event, ErrorParameter<Exception> error) {
        show(this, Failures.sentence(error.getCaughtException()));
        if (error.getCaughtException() instanceof Refusal refusal) {
            return refusal.kind() == Refusal.Kind.FORBIDDEN
                    ? HttpServletResponse.SC_FORBIDDEN
                    : HttpServletResponse.SC_NOT_FOUND;
        }
        return HttpServletResponse.SC_INTERNAL_SERVER_ERROR;
    }

    private static void show(Main page, String sentence) {
        page.removeAll();
        page.addClassName("page");
        page.add(Ui.empty("This page cannot be shown", sentence, Ui.linkButton("Go to the start", "", true)));
    }

    /** An address that leads nowhere. */
    @AnonymousAllowed
    public static class Unknown extends Main implements HasErrorParameter<NotFoundException> {
        @Override
        public int setErrorParameter(BeforeEnterEvent event, ErrorParameter<NotFoundException> error) {
            show(this, "There is nothing at this address.");
            return HttpServletResponse.SC_NOT_FOUND;
        }
    }
}
