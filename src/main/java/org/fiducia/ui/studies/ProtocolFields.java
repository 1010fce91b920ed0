package org.fiducia.ui.studies;

import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Section;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.NumberField;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fiducia.core.delphi.CentreRule;
import org.fiducia.core.delphi.LastOutliers;
import org.fiducia.core.delphi.Protocol;
import org.fiducia.core.delphi.Tolerance;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.ui.parts.FormFields;
import org.fiducia.ui.parts.Ui;
import org.jspecify.annotations.Nullable;

/** The settings that the rounds are judged by. */
final class ProtocolFields {
    private record Thresholds(Checkbox marked, NumberField d1, NumberField d2) {}

    private final Map<Landmark, Thresholds> thresholds = new EnumMap<>(Landmark.class);
    private final Select<Integer> rounds;
    private final NumberField quorum;
    private final Select<CentreRule> centre;
    private final Select<LastOutliers> lastOutliers;

    ProtocolFields(Protocol protocol) {
        for (var landmark : Landmark.values()) {
            thresholds.put(landmark, thresholds(landmark, protocol.tolerances().get(landmark)));
        }
        rounds = FormFields.choice("Rounds", List.of(1, 2, 3), String::valueOf, protocol.rounds());
        quorum = FormFields.number(
                "Quorum", "referees", protocol.quorum() == null ? null : Double.valueOf(protocol.quorum()));
        quorum.setPlaceholder("4 of 5");
        quorum.setHelperText("Leave it empty to derive it from the panel's size");
        centre = FormFields.choice("Centre", List.of(CentreRule.values()), Ui::label, protocol.centre());
        lastOutliers = FormFields.choice(
                "Outliers after the last round", List.of(LastOutliers.values()), Ui::label, protocol.lastOutliers());
    }

    Section card() {
        var card = Ui.card(
                "Agreement",
                Ui.hint(
                        "A landmark is agreed when a quorum of marks lies within D1 of their centre, and none beyond D2. "
                                + "The defaults are those of Christov et al. 2006, who give none for the other landmarks."));
        thresholds
                .values()
                .forEach(row -> card.add(Ui.styled("thresholds", new Div(row.marked(), row.d1(), row.d2()))));
        card.add(FormFields.grid(rounds, quorum, centre, lastOutliers));
        return card;
    }

    Protocol protocol() {
        var tolerances = new EnumMap<Landmark, Tolerance>(Landmark.class);
        thresholds.forEach((landmark, row) -> {
            if (row.marked().getValue()) {
                tolerances.put(landmark, Tolerance.ofMs(FormFields.required(row.d1()), FormFields.required(row.d2())));
            }
        });
        return new Protocol(
                tolerances,
                rounds.getValue(),
                quorum.isEmpty() ? null : FormFields.wholeNumber(quorum),
                centre.getValue(),
                lastOutliers.getValue());
    }

    private static Thresholds thresholds(Landmark landmark, @Nullable Tolerance tolerance) {
        var row = new Thresholds(
                new Checkbox(landmark.label(), tolerance != null),
                FormFields.number(
                        landmark.label() + " D1",
                        "ms",
                        tolerance == null ? null : tolerance.d1().toDouble()),
                FormFields.number(
                        landmark.label() + " D2",
                        "ms",
                        tolerance == null ? null : tolerance.d2().toDouble()));
        Runnable showFields = () -> Stream.of(row.d1(), row.d2())
                .forEach(field -> field.setVisible(row.marked().getValue()));
        row.marked().setReadOnly(!landmark.isOptional());
        row.marked().addValueChangeListener(changed -> showFields.run());
        showFields.run();
        return row;
    }
}
