package org.fiducia.ui;

import com.vaadin.flow.component.page.AppShellConfigurator;
import com.vaadin.flow.component.page.Inline;
import com.vaadin.flow.server.AppShellSettings;

/** Adds the styles, scripts and landmarks to every page's HTML. */
public class AppShell implements AppShellConfigurator {
    @Override
    public void configurePage(AppShellSettings settings) {
        settings.setPageTitle("Fiducia");
        settings.addFavIcon("icon", "assets/icon.svg", "any");
        settings.addLink("stylesheet", "assets/styles/fiducia.css");
        settings.addInlineWithContents(FrontendLandmarks.html(), Inline.Wrapping.NONE);
        settings.addInlineWithContents(
                "<script type=\"module\" src=\"assets/fiducia.js\"></script>", Inline.Wrapping.NONE);
    }
}
