package org.fiducia.ui.parts;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeEnterObserver;
import com.vaadin.flow.router.HasDynamicTitle;
import com.vaadin.flow.router.QueryParameters;
import com.vaadin.flow.router.RouteParameters;
import java.util.Optional;
import org.fiducia.platform.accounts.Actor;

/** A page that is built anew from the services whenever it is entered, and whenever it has changed something. */
public abstract class Screen extends Main implements BeforeEnterObserver, HasDynamicTitle {
    private String title = "Fiducia";
    private RouteParameters parameters = RouteParameters.empty();
    private QueryParameters query = QueryParameters.empty();

    protected Screen() {
        addClassName("page");
    }

    @Override
    public void beforeEnter(BeforeEnterEvent event) {
        parameters = event.getRouteParameters();
        query = event.getLocation().getQueryParameters();
        refresh();
    }

    @Override
    public final String getPageTitle() {
        return title;
    }

    protected final void refresh() {
        removeAll();
        build();
    }

    protected abstract void build();

    /** Adds the page's heading, with what belongs beside it. */
    protected final void heading(String text, Component... beside) {
        title = text + " · Fiducia";
        var line = Ui.styled("heading", new Div(new H1(text)));
        line.add(beside);
        add(line);
    }

    /** Prefixes the window's title, to distinguish pages with the same heading in tabs and history. */
    protected final void prefixTitle(String part) {
        title = part + " · " + title;
    }

    protected final String parameter(String name) {
        return parameters.get(name).orElseThrow();
    }

    protected final long id(String name) {
        return Long.parseLong(parameter(name));
    }

    protected final Optional<String> query(String name) {
        return query.getSingleParameter(name);
    }

    protected static Actor actor() {
        return SignedIn.actor();
    }
}
