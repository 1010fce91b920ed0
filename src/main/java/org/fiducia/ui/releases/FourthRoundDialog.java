package org.fiducia.ui.releases;

import static java.util.stream.Collectors.joining;

import com.vaadin.flow.component.checkbox.CheckboxGroup;
import com.vaadin.flow.component.checkbox.CheckboxGroupVariant;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.platform.Texts;
import org.fiducia.platform.rounds.Program;
import org.fiducia.platform.rounds.ProgramRounds;
import org.fiducia.platform.studies.Study;
import org.fiducia.ui.parts.Addresses;
import org.fiducia.ui.parts.FormDialog;
import org.fiducia.ui.parts.SignedIn;
import org.fiducia.ui.parts.Ui;

/** Lets a coordinator choose programs, shows what they would send back to the panel, and opens that round. */
record FourthRoundDialog(ProgramRounds rounds, Study study, List<Program> programs) {
    void open() {
        if (programs.isEmpty()) {
            FormDialog.inform(
                    "No programs yet",
                    new Paragraph(
                            "A fourth round shows the panel where programs disagree with it. It needs a submission to the latest release that has Q-onsets and T-ends, or signals."));
            return;
        }
        var chosen = new CheckboxGroup<String>(
                "Programs", programs.stream().map(Program::name).toList());
        chosen.addThemeVariants(CheckboxGroupVariant.LUMO_VERTICAL);
        var effect = Ui.styled("preview-box", new Div("Choose one or more."));
        var actor = SignedIn.actor();
        Supplier<List<Program>> selection = () -> programs.stream()
                .filter(program -> chosen.getValue().contains(program.name()))
                .toList();
        chosen.addValueChangeListener(changed -> effect.setText(
                chosen.isEmpty()
                        ? "Choose one or more."
                        : describe(rounds.preview(actor, study.id(), selection.get()))));
        new FormDialog(
                        "Open a fourth round?",
                        new Paragraph(
                                "Each value that lies beyond D1 from the programs' median goes to its whole panel once more, with that median as feedback. The next release names these programs, since they influenced it."),
                        chosen,
                        effect)
                .openWith("Open round 4", () -> {
                    rounds.open(actor, study.id(), selection.get());
                    Addresses.go(Addresses.study(study.id()));
                });
    }

    private static String describe(Map<Landmark, Long> asked) {
        return asked.isEmpty()
                ? "Nothing would go back to the panel."
                : asked.entrySet().stream()
                        .map(each -> Texts.count(each.getValue(), each.getKey().label()))
                        .collect(joining(" and ", "Back to the panel: ", "."));
    }
}
