package org.fiducia.ui.figures;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Section;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.textfield.NumberField;
import com.vaadin.flow.data.value.ValueChangeMode;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.fiducia.core.BadInputException;
import org.fiducia.core.delphi.Consensus;
import org.fiducia.core.delphi.Tolerance;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.stats.Remarks;
import org.fiducia.platform.Texts;
import org.fiducia.ui.parts.FormFields;
import org.fiducia.ui.parts.ReportSection;
import org.fiducia.ui.parts.Ui;

/** Judges round 1's marks again under thresholds that the coordinator types. It changes nothing. */
final class WhatIfForm extends Section {
    WhatIfForm(Consensus consensus, Consumer<BeatId> openBeat) {
        addClassName("card");
        add(new H2("Try your own thresholds"));
        consensus.protocol().tolerances().forEach((landmark, set) -> {
            var d1 = field(landmark.label() + " D1", set.d1());
            var d2 = field(landmark.label() + " D2", set.d2());
            var result = new Div();
            result.getElement().setAttribute("role", "status");
            Runnable judge = () -> {
                result.removeAll();
                result.add(outcome(consensus, landmark, d1, d2, openBeat));
            };
            Stream.of(d1, d2).forEach(field -> field.addValueChangeListener(changed -> judge.run()));
            judge.run();
            add(Ui.styled("what-if", new Div(d1, d2, result)));
        });
    }

    private static NumberField field(String label, Millis value) {
        var field = FormFields.number(label, "ms", value.toDouble());
        field.setValueChangeMode(ValueChangeMode.LAZY);
        return field;
    }

    private static Component outcome(
            Consensus consensus, Landmark landmark, NumberField d1, NumberField d2, Consumer<BeatId> openBeat) {
        try {
            var remarks = Remarks.whatIf(
                    consensus, landmark, Tolerance.ofMs(FormFields.required(d1), FormFields.required(d2)));
            if (remarks.firstMarks() == 0) {
                return Ui.styled("quiet", new Span("No beat has all its round-1 marks yet."));
            }
            var share = remarks.share()
                    .known()
                    .map(part -> " (" + Ui.number(100 * part, 2) + "%)")
                    .orElse("");
            var sentence = Texts.count(remarks.count(), "re-mark") + share + " in round 2: "
                    + Texts.count(remarks.noQuorum().size(), "beat") + " without quorum, "
                    + remarks.withOutliers().size() + " with an outlier";
            return ReportSection.listing(sentence, "Beats that would be marked again", remarks.beats(), openBeat);
        } catch (BadInputException refused) {
            return Ui.styled("problem", new Span(refused.getMessage()));
        }
    }
}
