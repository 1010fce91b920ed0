package org.fiducia.ui;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.ErrorParameter;
import com.vaadin.flow.router.HasErrorParameter;
import com.vaadin.flow.router.NotFoundException;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.server.auth.AnonymousAllowed;
import jakarta.servlet.http.HttpServletResponse;
import org.fiducia.platform.Refusal;
import org.fiducia.ui.parts.FailureMessages;
import org.fiducia.ui.parts.SignedIn;
import org.fiducia.ui.parts.Ui;

/** The page that is shown when another page fails or is refused. */
@AnonymousAllowed
@PageTitle(ErrorView.TITLE)
public class ErrorView extends Main implements HasErrorParameter<Exception> {
    static final String TITLE = "Fiducia cannot show this page";

    @Override
    public int setErrorParameter(BeforeEnterEvent event, ErrorParameter<Exception> error) {
        show(this, FailureMessages.logAndDescribe(error.getCaughtException()));
        if (error.getCaughtException() instanceof Refusal refusal) {
            return switch (refusal.kind()) {
                case FORBIDDEN -> HttpServletResponse.SC_FORBIDDEN;
                case BUSY -> HttpServletResponse.SC_SERVICE_UNAVAILABLE;
                case NOT_FOUND, CONFLICT -> HttpServletResponse.SC_NOT_FOUND;
            };
        }
        return HttpServletResponse.SC_INTERNAL_SERVER_ERROR;
    }

    private static void show(Main page, String sentence) {
        page.removeAll();
        page.addClassNames("page", "narrow-page");
        page.add(
                Ui.styled("heading", new Div(new H1("This page cannot be shown"))),
                new Paragraph(sentence),
                Ui.linkButton(SignedIn.optionalActor().isPresent() ? "Go to the start" : "Sign in", "", true));
    }

    /** The page for an unknown address. */
    @AnonymousAllowed
    @PageTitle(TITLE)
    public static class NotFound extends Main implements HasErrorParameter<NotFoundException> {
        @Override
        public int setErrorParameter(BeforeEnterEvent event, ErrorParameter<NotFoundException> error) {
            show(this, "There is nothing at this address.");
            return HttpServletResponse.SC_NOT_FOUND;
        }
    }
}
