package org.fiducia.ui.parts;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;

/** Calls back at intervals while it is on a visible page. */
@Tag("fiducia-ticker")
public final class Poller extends Component {
    public Poller(int everyMs, Runnable onTick) {
        getElement().setAttribute("every", String.valueOf(everyMs));
        getElement().addEventListener("tick", tick -> onTick.run());
    }
}
