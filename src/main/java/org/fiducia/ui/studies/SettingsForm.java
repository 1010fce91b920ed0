package org.fiducia.ui.studies;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.HasValue;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.NumberField;
import com.vaadin.flow.component.textfield.TextArea;
import com.vaadin.flow.component.textfield.TextField;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.fiducia.core.ecg.LeadNames;
import org.fiducia.platform.studies.Display;
import org.fiducia.platform.studies.FeedbackSettings;
import org.fiducia.platform.studies.RepeatSettings;
import org.fiducia.platform.studies.StudyProfile;
import org.fiducia.platform.studies.StudySettings;
import org.fiducia.ui.parts.FormFields;
import org.fiducia.ui.parts.Ui;

/** A study's name, instructions and settings. */
final class SettingsForm extends Div {
    private static final int NO_FILTER = 0;

    private final TextField name = new TextField("Name");
    private final TextArea instructions = new TextArea("Instructions for the referees");
    private final Checkbox openReleases = new Checkbox("Everyone with an account may download its releases");
    private final ProtocolFields protocol;
    private final ComboBox<String> lead = new ComboBox<>("Measuring lead", LeadNames.TWELVE);
    private final NumberField speed;
    private final NumberField gain;
    private final Checkbox zoom;
    private final Checkbox calipers;
    private final Select<Integer> filter;
    private final NumberField feedbackSeconds;
    private final Select<Boolean> feedbackNamed;
    private final NumberField repeats;
    private final NumberField washOut;
    private final Select<Boolean> pseudonyms;

    SettingsForm(String studyName, StudyProfile profile, StudySettings settings, boolean fixed) {
        addClassName("stack");
        name.setValue(studyName);
        name.setRequiredIndicatorVisible(true);
        instructions.setValue(profile.instructions());
        instructions.setMaxHeight("14rem");
        openReleases.setValue(profile.openReleases());
        protocol = new ProtocolFields(settings.protocol());
        lead.addCustomValueSetListener(typed -> lead.setValue(typed.getDetail()));
        lead.setValue(settings.lead());
        lead.setHelperText("A single beat can be given another lead");
        var display = settings.display();
        speed = FormFields.number("Paper speed", "mm/s", display.speedMmPerS());
        gain = FormFields.number("Gain", "mm/mV", display.gainMmPerMv());
        zoom = new Checkbox("Referees may zoom", display.zoomAllowed());
        calipers =
                new Checkbox("Semi-automatic: referees start from calipers that Fiducia places", settings.calipers());
        calipers.setHelperText(
                "This is quicker, but it biases referees toward the calipers. The report says how many they moved.");
        filter = FormFields.choice(
                "Mains filter",
                List.of(NO_FILTER, 50, 60),
                hz -> hz == NO_FILTER ? "Not allowed" : hz + " Hz allowed",
                Objects.requireNonNullElse(display.mainsFilterHz(), NO_FILTER));
        feedbackSeconds = FormFields.number(
                "Feedback lasts", "s", (double) settings.feedback().seconds());
        feedbackNamed = FormFields.choice(
                "Feedback shows",
                List.of(true, false),
                named -> named ? "Referees' names" : "Shuffled letters",
                settings.feedback().named());
        repeats = FormFields.number(
                "Hidden repeats", "% of beats", (double) settings.repeats().percent());
        washOut = FormFields.number(
                "Wash-out before a repeat", "h", settings.repeats().washOut().toMinutes() / 60.0);
        pseudonyms = FormFields.choice(
                "Releases name records",
                List.of(false, true),
                hidden -> hidden ? "By pseudonym" : "As uploaded",
                settings.pseudonyms());
        add(Ui.card("The study", name, instructions, openReleases), fixedPart(fixed));
    }

    StudyProfile profile() {
        return new StudyProfile(name.getValue(), instructions.getValue(), openReleases.getValue());
    }

    StudySettings settings() {
        return new StudySettings(
                protocol.protocol(),
                Objects.requireNonNullElse(lead.getValue(), ""),
                new Display(
                        FormFields.required(speed),
                        FormFields.required(gain),
                        zoom.getValue(),
                        filter.getValue() == NO_FILTER ? null : filter.getValue()),
                new FeedbackSettings(FormFields.wholeNumber(feedbackSeconds), feedbackNamed.getValue()),
                new RepeatSettings(
                        FormFields.wholeNumber(repeats),
                        Duration.ofMinutes(Math.round(FormFields.required(washOut) * 60))),
                pseudonyms.getValue(),
                calipers.getValue());
    }

    private Div fixedPart(boolean fixed) {
        var part = Ui.styled(
                "stack",
                new Div(
                        Ui.hint(
                                fixed
                                        ? "The settings below were fixed when round 1 opened."
                                        : "The settings below can be changed until round 1 opens."),
                        protocol.card(),
                        Ui.card(
                                "What referees see",
                                Ui.hint(
                                        "The scale affects where people mark: twice the gain moves the QT by 8 ms. So all referees share it."),
                                FormFields.grid(lead, speed, gain, filter),
                                zoom,
                                calipers),
                        Ui.card(
                                "Blinding",
                                Ui.hint(
                                        "A hidden repeat returns a beat to the same referee, to measure how well they repeat their own marks. It never counts toward the consensus."),
                                FormFields.grid(feedbackSeconds, feedbackNamed, repeats, washOut, pseudonyms))));
        if (fixed) {
            makeReadOnly(part);
        }
        return part;
    }

    private static void makeReadOnly(Component part) {
        if (part instanceof HasValue<?, ?> field) {
            field.setReadOnly(true);
        }
        part.getChildren().forEach(SettingsForm::makeReadOnly);
    }
}
