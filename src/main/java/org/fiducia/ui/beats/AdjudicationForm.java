package org.fiducia.ui.beats;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.textfield.NumberField;
import org.fiducia.core.BadInputException;
import org.fiducia.core.delphi.Outcome;
import org.fiducia.core.ecg.Millis;
import org.fiducia.ui.parts.FormFields;
import org.fiducia.ui.parts.ProblemBox;
import org.fiducia.ui.parts.Ui;
import org.jspecify.annotations.Nullable;

/** The form in which a coordinator adjudicates one disputed landmark. */
final class AdjudicationForm extends Div {
    /** A null value declares the landmark unmeasurable. */
    interface Adjudicator {
        void adjudicate(@Nullable Millis value, String reason);
    }

    AdjudicationForm(Outcome outcome, BeatChart chart, Adjudicator adjudicator) {
        addClassName("fields");
        var landmark = outcome.landmark();
        var value = new NumberField(landmark.label() + " value");
        value.setSuffixComponent(new Span("ms"));
        value.setValue(outcome.value() == null ? null : outcome.value().toDouble());
        value.setHelperText("Type it, or click in the trace");
        value.addValueChangeListener(changed -> chart.showProposal(landmark, changed.getValue()));
        chart.onProposal(landmark, value::setValue);
        var reason = FormFields.reason();
        var problems = new ProblemBox();
        add(
                value,
                reason,
                problems,
                Ui.row(
                        Ui.submitButton(
                                "Adjudicate",
                                () -> problems.attempt(() -> adjudicator.adjudicate(time(value), reason.getValue()))),
                        Ui.button(
                                "Unmeasurable",
                                () -> problems.attempt(() -> adjudicator.adjudicate(null, reason.getValue())))));
    }

    static Millis time(NumberField field) {
        if (field.isEmpty() || Math.abs(field.getValue()) >= Millis.LIMIT_MS) {
            throw new BadInputException(field.getLabel() + " needs a time in milliseconds.");
        }
        return Millis.of(field.getValue());
    }
}
