package org.fiducia.core.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fiducia.core.benchmark.QtErrors;
import org.fiducia.core.benchmark.SealedErrors;
import org.fiducia.core.benchmark.SealedScore;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.report.benchmark.IntervalsSection;
import org.fiducia.core.report.benchmark.QtErrorSection;
import org.fiducia.core.report.benchmark.VersionsSection;
import org.fiducia.core.report.model.Cell;
import org.fiducia.core.report.model.FigureTable;
import org.fiducia.core.report.model.Format;
import org.fiducia.core.report.model.Report;
import org.fiducia.core.report.model.Section;
import org.fiducia.core.stats.Figure;
import org.fiducia.core.stats.Range;

/**
 * The report on an entry to a sealed release. It is built from a {@link SealedScore} alone, so it cannot reveal more
 * than that.
 */
public final class SealedReport {
    private SealedReport() {}

    public static Report of(SealedScore score, BenchmarkReport.Heading heading) {
        double stepMs = score.qt().rounding().stepMs();
        var rows = new ArrayList<List<Cell>>();
        score.againstReference().forEach((measure, errors) -> rows.add(row(measure.label() + " − consensus", errors)));
        if (score.againstOriginal() != null) {
            rows.add(row("QT, digitized − original", score.againstOriginal()));
        }
        var tables = List.of(
                QtErrorSection.scores(
                        Figure.of(score.penalisedRmsMs()),
                        score.interval95(),
                        Figure.of(score.qt().challengeScoreMs()),
                        Format.ofStep(stepMs)),
                new FigureTable("Errors, in ms", IntervalsSection.HEADINGS, rows));
        var words = List.of(
                "The release is sealed, so only aggregate figures are shown. So that they reveal little about any mark, no error counts as more than "
                        + Format.COUNT.text(QtErrors.PENALTY_MS) + " ms in any of them, and they are rounded to "
                        + Millis.of(stepMs)
                        + " ms. A release with fewer beats is rounded more coarsely.",
                QtErrorSection.RANKING);
        return new Report(
                heading.title(),
                heading.subtitle(),
                Stream.concat(heading.cautions().stream(), score.notes().stream())
                        .toList(),
                List.of(new Section("QT", words, tables, List.of()), VersionsSection.of(score.versions())));
    }

    private static List<Cell> row(String label, SealedErrors errors) {
        var cells = new ArrayList<>(List.of(
                Cell.of(label),
                new Cell.Value(errors.n(), Format.COUNT, List.of()),
                new Cell.Value(errors.coverage(), Format.SHARE, List.of())));
        Stream.of(
                        Figure.of(errors.biasMs()),
                        errors.sdMs(),
                        Figure.of(errors.rmsMs()),
                        Figure.of(errors.maeMs()),
                        errors.limitsOfAgreementMs().map(Range::low),
                        errors.limitsOfAgreementMs().map(Range::high))
                .forEach(figure -> cells.add(
                        Cell.of(figure, Format.ofStep(errors.rounding().stepMs()), List.of())));
        return cells;
    }
}
