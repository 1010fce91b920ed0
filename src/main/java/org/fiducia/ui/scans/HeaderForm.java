package org.fiducia.ui.scans;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.Autocomplete;
import com.vaadin.flow.component.textfield.TextField;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.fiducia.platform.privacy.HeaderText;
import org.fiducia.platform.privacy.PatientIdentities;
import org.fiducia.ui.parts.FormFields;
import org.fiducia.ui.parts.Ui;

/** A page's header as it was read, for a person to check against the scan above it. */
final class HeaderForm extends Div {
    private final HeaderText read;
    private final Supplier<HeaderText> typed;

    HeaderForm(PatientIdentities.StoredHeader header, Consumer<HeaderText> confirm) {
        addClassName("header-form");
        read = header.text();
        var id = text("Patient id", read.id());
        var name = text("Name", read.name());
        var birthDate = text("Birth date", read.birthDate());
        var sex = text("Sex", read.sex());
        var date = text("Date", read.date());
        var qt = FormFields.number("Printed QT", "ms", read.qtMs());
        var rate = FormFields.number("Printed rate", "/min", read.rateBpm());
        var speed = FormFields.number("Printed speed", "mm/s", read.speedMmPerS());
        var gain = FormFields.number("Printed gain", "mm/mV", read.gainMmPerMv());
        typed = () -> new HeaderText(
                id.getValue(),
                name.getValue(),
                birthDate.getValue(),
                sex.getValue(),
                date.getValue(),
                qt.getValue(),
                rate.getValue(),
                speed.getValue(),
                gain.getValue());
        var button = Ui.button(
                header.confirmedBy() == null ? "Confirm the header" : "Confirmed; save again",
                () -> confirm.accept(typed.get()));
        add(id, name, birthDate, sex, date, qt, rate, speed, gain, button);
        getChildren().forEach(field -> field.getElement().getThemeList().add("small"));
    }

    /** Empty if the person has changed nothing. */
    Optional<HeaderText> corrected() {
        return Optional.of(typed.get()).filter(text -> !text.equals(read));
    }

    private static TextField text(String label, String value) {
        var field = new TextField(label);
        field.setValue(value);
        // The browser must not store patients' details for autocompletion.
        field.setAutocomplete(Autocomplete.OFF);
        return field;
    }
}
