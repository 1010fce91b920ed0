package org.fiducia.ui.rounds;

import static java.util.stream.Collectors.joining;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import org.fiducia.platform.Texts;
import org.fiducia.platform.beats.Batch;
import org.fiducia.platform.rounds.ClosingSummary;
import org.fiducia.platform.rounds.Rounds;
import org.fiducia.platform.studies.Study;
import org.fiducia.ui.parts.FormDialog;
import org.fiducia.ui.parts.Notices;
import org.fiducia.ui.parts.PlainTable;
import org.fiducia.ui.parts.ProgressDialog;
import org.fiducia.ui.parts.SignedIn;
import org.fiducia.ui.parts.Ui;

/** Shows what closing a round will do, and then closes it. */
record ClosingDialog(Rounds rounds, Study study, Batch batch) {
    void open(Runnable then) {
        var actor = SignedIn.actor();
        ProgressDialog.run(
                "Judging the marks", progress -> rounds.preview(actor, study.id(), batch.roundId()), preview -> {
                    var dialog = new FormDialog(
                            "Close round " + batch.round() + "?",
                            warnings(preview),
                            verdicts(preview),
                            new Paragraph(next(preview)));
                    dialog.setWidth("44rem");
                    dialog.openWith(
                            "Close round " + batch.round(),
                            () -> ProgressDialog.run(
                                    "Closing round " + batch.round(),
                                    progress -> rounds.close(actor, study.id(), batch.roundId(), progress),
                                    closed -> {
                                        then.run();
                                        Notices.done(
                                                closed.finished()
                                                        ? "The rounds are over."
                                                        : "Round " + (closed.round() + 1) + " is open.");
                                    }));
                });
    }

    private static Div warnings(ClosingSummary closing) {
        var box = Ui.warning();
        if (closing.openTasks() > 0) {
            box.add(new Paragraph("Referees have yet to answer " + Texts.count(closing.openTasks(), "task") + ". "
                    + (closing.round() == 1
                            ? "Whoever has not marked a beat leaves its panel."
                            : "Their earlier marks will count.")));
        }
        if (closing.beatsLeftOut() > 0) {
            box.add(new Paragraph(Texts.count(closing.beatsLeftOut(), "beat")
                    + " will have fewer than two referees, and stay out of the release."));
        }
        if (closing.openRepeats() > 0) {
            box.add(
                    new Paragraph(
                            Texts.count(closing.openRepeats(), "hidden repeat")
                                    + " not yet answered will stay open until the release, except where that referee must mark the beat again."));
        }
        box.setVisible(box.getComponentCount() > 0);
        return box;
    }

    private static PlainTable verdicts(ClosingSummary closing) {
        var table = new PlainTable(
                        "",
                        "Agreed",
                        "No quorum",
                        "Outlier",
                        "Unmeasurable",
                        closing.finished() ? "Disputed" : "Re-marks")
                .numbersIn(1, 6);
        closing.verdicts()
                .forEach(each -> table.row(
                        each.landmark().label(),
                        each.agreed(),
                        each.noQuorum(),
                        each.withOutlier(),
                        each.unmeasurable(),
                        closing.finished() ? each.disputed() : each.remarks()));
        return table;
    }

    private static String next(ClosingSummary closing) {
        if (closing.finished()) {
            return "No further round follows. You can then adjudicate what is disputed, and release.";
        }
        if (closing.nextTasks().isEmpty()) {
            return "Round " + (closing.round() + 1)
                    + " would ask only referees who are withdrawn. It opens empty, for you to close.";
        }
        return "Round " + (closing.round() + 1) + " opens at once for: "
                + closing.nextTasks().entrySet().stream()
                        .map(owed -> owed.getKey() + " (" + Texts.count(owed.getValue(), "beat") + ")")
                        .collect(joining(", "))
                + ".";
    }
}
