package org.fiducia.ui.studies;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.router.Route;
import jakarta.annotation.security.PermitAll;
import org.fiducia.platform.Texts;
import org.fiducia.platform.studies.Studies;
import org.fiducia.platform.studies.Study;
import org.fiducia.platform.studies.StudyProfile;
import org.fiducia.platform.studies.StudySettings;
import org.fiducia.ui.parts.Addresses;
import org.fiducia.ui.parts.FormDialog;
import org.fiducia.ui.parts.FormFields;
import org.fiducia.ui.parts.MainLayout;
import org.fiducia.ui.parts.Notices;
import org.fiducia.ui.parts.ProblemBox;
import org.fiducia.ui.parts.StudyScreen;
import org.fiducia.ui.parts.Ui;

@Route(value = Addresses.STUDY_ROUTE + "/settings", layout = MainLayout.class)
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
        var save = Ui.primaryButton(
                "Save…",
                () -> problems.attempt(
                        () -> save(study, form.profile(), study.settingsFixed() ? study.settings() : form.settings())));
        var copy = Ui.linkButton(
                "Start a new study from these settings", Addresses.NEW_STUDY + "?from=" + study.id(), false);
        add(form, Ui.styled("action-bar", new Div(problems, Ui.row(save, copy))));
    }

    /** Until round 1 opens a study is still being set up, and a change needs no reason. */
    private void save(Study study, StudyProfile profile, StudySettings settings) {
        if (profile.equals(study.profile()) && settings.equals(study.settings())) {
            Notices.done("Nothing was changed.");
            return;
        }
        var reason = FormFields.reason();
        if (!study.settingsFixed()) {
            reason.setHelperText("For the audit trail. Before round 1 you can leave it empty");
        }
        new FormDialog("Save the changes", reason).openWith("Save", () -> {
            var why = study.settingsFixed() ? Texts.reason(reason.getValue()) : reason.getValue();
            studies.update(actor(), study.id(), profile, settings, why);
            refresh();
            Notices.done("Saved.");
        });
    }
}
