package org.fiducia.ui.parts;

import com.vaadin.flow.component.html.Nav;
import org.fiducia.core.Keyed;
import org.fiducia.platform.studies.Studies;
import org.fiducia.platform.studies.Study;

/** A coordinator's page of one study, under the study's tabs. */
public abstract class StudyScreen extends Screen {
    /** The tabs of a study. Each has an address below the study's. */
    public enum Tab implements Keyed {
        ROUNDS,
        SCANS,
        RECORDINGS,
        BEATS,
        PEOPLE,
        FIGURES,
        PAIRED,
        RELEASES,
        AUDIT,
        SETTINGS
    }

    private final Studies studies;
    private final Tab tab;

    protected StudyScreen(Studies studies, Tab tab) {
        this.studies = studies;
        this.tab = tab;
    }

    @Override
    protected final void build() {
        var study = studies.asCoordinator(actor(), id("study"));
        heading(study.name(), Ui.labels(study.synthetic(), study.simulated()));
        prefixTitle(Ui.label(tab));
        var tabs = Ui.styled("tabs", new Nav());
        tabs.setAriaLabel("This study");
        for (var each : Tab.values()) {
            var link = Ui.link(Ui.label(each), address(study, each));
            if (each == tab) {
                link.getElement().setAttribute("aria-current", "page");
            }
            tabs.add(link);
        }
        add(tabs);
        build(study);
    }

    protected abstract void build(Study study);

    public static String address(Study study, Tab tab) {
        return tab == Tab.ROUNDS ? Addresses.study(study.id()) : Addresses.study(study.id(), tab.key());
    }
}
