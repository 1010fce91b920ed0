package org.fiducia.ui.studies;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.router.Route;
import jakarta.annotation.security.PermitAll;
import org.fiducia.platform.studies.Studies;
import org.fiducia.platform.studies.Study;
import org.fiducia.ui.parts.Addresses;
import org.fiducia.ui.parts.Frame;
import org.fiducia.ui.parts.Notices;
import org.fiducia.ui.parts.ProblemBox;
import org.fiducia.ui.parts.StudyScreen;
import org.fiducia.ui.parts.Ui;

@Route(value = Addresses.STUDY_ROUTE + "/settings", layout = Frame.class)
@PermitAll
public class SettingsView extends StudyScreen {
    private final Studies studies;

    SettingsView(Studies studies) {
        super(studies, Tab.SETTINGS);
        this.studies = studies;
    }

    @Override
    protected void build(Study study) {
        var form = new SettingsForm(study.name(), study.profile(), study.settings(), study.settingsFixed());
        var problems = new ProblemBox();
        var save = Ui.primary(
                "Save",
                () -> problems.attempt(() -> {
                    studies.update(
                            actor(),
                            study.id(),
                            form.profile(),
                            study.settingsFixed() ? study.settings() : form.settings());
                    refresh();
                    Notices.done("Saved.");
                }));
        var copy = Ui.linkButton(
                "Start a new study from these settings", Addresses.NEW_STUDY + "?from=" + study.id(), false);
        add(form, Ui.styled("action-bar", new Div(problems, Ui.row(save, copy))));
    }
}
