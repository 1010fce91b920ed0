package org.fiducia.ui.studies;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.router.Route;
import jakarta.annotation.security.PermitAll;
import org.fiducia.platform.studies.Studies;
import org.fiducia.platform.studies.Study;
import org.fiducia.platform.studies.StudyProfile;
import org.fiducia.platform.studies.StudySettings;
import org.fiducia.ui.parts.Addresses;
import org.fiducia.ui.parts.MainLayout;
import org.fiducia.ui.parts.ProblemBox;
import org.fiducia.ui.parts.Screen;
import org.fiducia.ui.parts.Ui;

/** With {@code ?from=} and a study's id, it starts from that study's settings. */
@Route(value = Addresses.NEW_STUDY, layout = MainLayout.class)
@PermitAll
public class NewStudyView extends Screen {
    private final Studies studies;

    NewStudyView(Studies studies) {
        this.studies = studies;
    }

    @Override
    protected void build() {
        var model = query("from")
                .filter(id -> id.matches("\\d{1,18}"))
                .map(id -> studies.asCoordinator(actor(), Long.parseLong(id)));
        heading("New study");
        model.ifPresent(study -> add(Ui.hint("With the settings and instructions of “" + study.name() + "”.")));
        var form = new SettingsForm(
                "",
                model.map(Study::profile).orElse(StudyProfile.named("New study")),
                model.map(Study::settings).orElse(StudySettings.DEFAULT),
                false);
        var problems = new ProblemBox();
        var create = Ui.primaryButton(
                "Create the study",
                () -> problems.attempt(
                        () -> Addresses.go(Addresses.study(studies.create(actor(), form.profile(), form.settings())))));
        add(form, Ui.styled("action-bar", new Div(problems, Ui.row(create))));
    }
}
