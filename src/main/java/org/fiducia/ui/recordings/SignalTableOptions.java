package org.fiducia.ui.recordings;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.details.Details;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.NumberField;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.fiducia.core.ecg.LeadNames;
import org.fiducia.core.formats.signal.SignalOptions;
import org.fiducia.core.formats.signal.VoltageUnit;
import org.fiducia.platform.recordings.RecordingImports.Result;
import org.fiducia.ui.parts.FormFields;
import org.fiducia.ui.parts.Ui;

/** Asks what uploaded tables do not state, and lets the person say what their columns hold. */
final class SignalTableOptions extends Div {

    private static final int MAX_COLUMNS_SHOWN = 40;
    private static final Map<String, String> LABELS =
            Map.of("", "(leave out)", "time", "Time", "time_s", "Time in s", "time_ms", "Time in ms");

    private final NumberField rate = FormFields.number("Sampling rate", "Hz", null);
    private final Select<VoltageUnit> unit = new Select<>();
    private SignalOptions options;

    /** Any answer changes what was understood, so the files must be read again before they are stored. */
    SignalTableOptions(List<Result> results, SignalOptions given, Runnable changed, Consumer<SignalOptions> again) {
        options = given;
        addClassName("stack");

        boolean needsScale = results.stream().anyMatch(Result::needsScale);
        if (needsScale || given.rateHz().isPresent() || given.unit().isPresent()) {
            add(scaleQuestion(changed, Ui.button("Read again", () -> again.accept(answers()))));
        }
        var columns = new LinkedHashMap<String, String>();
        results.forEach(result -> result.columns().forEach(columns::putIfAbsent));
        if (!columns.isEmpty()) {
            var choices = FormFields.grid();
            columns.entrySet().stream()
                    .limit(MAX_COLUMNS_SHOWN)
                    .forEach(column -> choices.add(choice(column.getKey(), column.getValue(), changed)));
            add(new Details(
                    "Change what the tables' columns hold…",
                    Ui.styled(
                            "stack",
                            new Div(
                                    choices,
                                    Ui.row(Ui.button("Read with these columns", () -> again.accept(answers())))))));
        }
    }

    private Div scaleQuestion(Runnable changed, Button read) {
        unit.setLabel("Unit");
        unit.setItems(VoltageUnit.values());
        unit.setItemLabelGenerator(VoltageUnit::symbol);
        options.rateHz().ifPresent(rate::setValue);
        options.unit().ifPresent(unit::setValue);
        rate.addValueChangeListener(event -> changed.run());
        unit.addValueChangeListener(event -> changed.run());
        return Ui.styled(
                "preview-box",
                new Div(
                        new Paragraph("Some files do not state their rate or unit, and Fiducia will not guess."),
                        Ui.styled("fields-in-line", Ui.row(rate, unit, read))));
    }

    private Select<String> choice(String heading, String understood, Runnable changed) {
        var contents = Stream.of(List.of("", "time_s", "time_ms", understood), LeadNames.TWELVE)
                .flatMap(List::stream)
                .distinct()
                .toList();
        var choice = FormFields.choice(heading, contents, content -> LABELS.getOrDefault(content, content), understood);
        choice.addValueChangeListener(event -> {
            options = options.withColumn(heading, event.getValue());
            changed.run();
        });
        return choice;
    }

    private SignalOptions answers() {
        var rateHz = rate.isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(rate.getValue());
        return new SignalOptions(rateHz, unit.getOptionalValue(), options.columns());
    }
}
