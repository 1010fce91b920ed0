package org.fiducia.ui.releases;

import com.vaadin.flow.router.Route;
import jakarta.annotation.security.PermitAll;
import org.fiducia.platform.releases.Releases;
import org.fiducia.ui.parts.Addresses;
import org.fiducia.ui.parts.MainLayout;
import org.fiducia.ui.parts.Screen;
import org.fiducia.ui.parts.Ui;

@Route(value = Addresses.RELEASES, layout = MainLayout.class)
@PermitAll
public class ReleasesView extends Screen {
    private final Releases releases;

    ReleasesView(Releases releases) {
        this.releases = releases;
    }

    @Override
    protected void build() {
        heading("Releases");
        var visible = releases.visible(actor());
        add(
                visible.isEmpty()
                        ? Ui.emptyState(
                                "No release is open to you yet",
                                "A release is a study's frozen reference table. You will see those of studies in which you are a developer or a coordinator, and those that are open to all.")
                        : Ui.card("Reference tables to download and score against", ReleaseTable.of(visible)));
    }
}
