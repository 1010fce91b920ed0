package org.fiducia.ui.releases;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Section;
import com.vaadin.flow.component.html.Span;
import java.io.UncheckedIOException;
import java.math.RoundingMode;
import org.fiducia.core.benchmark.Measure;
import org.fiducia.platform.releases.Submissions;
import org.fiducia.ui.parts.PlainTable;
import org.fiducia.ui.parts.Ui;

/** One submission's score, as it was when it was made. */
final class ScoreCard extends Section {
    ScoreCard(Submissions.Submission submission, ObjectMapper json) {
        addClassName("card");
        var score = parse(submission, json);
        var table = new PlainTable(
                        "Measured minus reference",
                        "Beats",
                        "Coverage",
                        "Bias",
                        "SD",
                        "RMS",
                        "Mean absolute",
                        "Limits of agreement")
                .numbersIn(1, 8);
        for (var measure : Measure.values()) {
            addRow(table, measure.label(), score.path(measure.key()));
        }
        addRow(table, "QT, disputed beats alone", score.path("disputed").path(Measure.QT.key()));
        add(
                Ui.styled(
                        "spread",
                        Ui.row(
                                new H2(submission.name()),
                                Ui.styled("quiet", new Span(Ui.time(submission.submittedAt()))))),
                table);
        add(new Paragraph("Challenge score: " + ms(score.path("challenge_score_ms"))
                + ". It is the RMS error of QT, divided by the share of QTs that were measured."));
        score.path("notes").forEach(note -> add(Ui.styled("warning-box", new Div(note.asText()))));
    }

    private static void addRow(PlainTable table, String label, JsonNode summary) {
        if (summary.isObject()) {
            var limits = summary.path("loa_low_ms").isNumber()
                    ? fixed(summary.path("loa_low_ms")) + " to " + ms(summary.path("loa_high_ms"))
                    : "–";
            table.row(
                    label,
                    summary.path("n").asInt(),
                    Ui.number(100 * summary.path("coverage").asDouble(), 1) + "%",
                    ms(summary.path("bias_ms")),
                    ms(summary.path("sd_ms")),
                    ms(summary.path("rms_ms")),
                    ms(summary.path("mae_ms")),
                    limits);
        }
    }

    private static String ms(JsonNode value) {
        return value.isNumber() ? fixed(value) + " ms" : "–";
    }

    private static String fixed(JsonNode value) {
        return value.decimalValue().setScale(2, RoundingMode.HALF_UP).toPlainString();
    }

    private static JsonNode parse(Submissions.Submission submission, ObjectMapper json) {
        try {
            return json.readTree(submission.scoreJson());
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
