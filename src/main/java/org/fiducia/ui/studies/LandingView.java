package org.fiducia.ui.studies;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeEnterObserver;
import com.vaadin.flow.router.Route;
import jakarta.annotation.security.PermitAll;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.marking.Marking;
import org.fiducia.platform.studies.Role;
import org.fiducia.platform.studies.Studies;
import org.fiducia.ui.parts.Addresses;
import org.fiducia.ui.parts.MainLayout;
import org.fiducia.ui.parts.SignedIn;

/** Takes each person to where their work is. */
@Route(value = "", layout = MainLayout.class)
@PermitAll
public class LandingView extends Div implements BeforeEnterObserver {
    private final Studies studies;
    private final Marking marking;

    LandingView(Studies studies, Marking marking) {
        this.studies = studies;
        this.marking = marking;
    }

    @Override
    public void beforeEnter(BeforeEnterEvent event) {
        event.forwardTo(destination(SignedIn.actor()));
    }

    private String destination(Actor actor) {
        var own = studies.list(actor);
        if (!own.isEmpty() && own.stream().allMatch(study -> study.role() == Role.DEVELOPER)) {
            return Addresses.RELEASES;
        }
        var waiting = own.stream()
                .filter(study -> study.role() == Role.REFEREE
                        && marking.workload(actor, study.id()).left() > 0)
                .toList();
        return waiting.size() == 1 ? Addresses.study(waiting.get(0).id(), "mark") : Addresses.STUDIES;
    }
}
