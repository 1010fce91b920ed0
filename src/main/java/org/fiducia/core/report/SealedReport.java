package org.fiducia.core.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fiducia.core.benchmark.QtErrors;
import org.fiducia.core.benchmark.QtcDetection;
import org.fiducia.core.benchmark.SealedDetails;
import org.fiducia.core.benchmark.SealedErrors;
import org.fiducia.core.benchmark.SealedScore;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.report.benchmark.GroupsSection;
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
        var details = score.details();
        var tables = new ArrayList<>(List.of(
                QtErrorSection.scores(
                        Figure.of(score.penalisedRmsMs()),
                        score.interval95(),
                        Figure.of(score.qt().challengeScoreMs()),
                        Format.ofStep(stepMs)),
                new FigureTable("Errors, in ms", IntervalsSection.HEADINGS, rows)));
        var words = new ArrayList<>(List.of(
                "The release is sealed, so only aggregate figures are shown. So that they reveal little about any mark, no error counts as more than "
                        + Format.COUNT.text(QtErrors.PENALTY_MS) + " ms in any of them, and they are rounded to "
                        + Millis.of(stepMs)
                        + " ms. A release with fewer beats is rounded more coarsely.",
                QtErrorSection.RANKING));
        var digitizingMs = details.digitizingScoreMs();
        if (digitizingMs != null) {
            tables.add(
                    0,
                    QtErrorSection.digitizingScore(
                            Figure.of(digitizingMs), details.digitizingInterval95(), Format.TENTHS));
            words.add(QtErrorSection.DIGITIZERS
                    + " The digitizing score holds no mark, and is rounded to 0.5 ms or less.");
        } else if (details.includesRulersError()) {
            words.add(QtErrorSection.WITHOUT_ORIGINALS);
        }
        return new Report(
                heading.title(),
                heading.subtitle(),
                Stream.concat(heading.cautions().stream(), score.notes().stream())
                        .toList(),
                List.of(
                        new Section("QT", words, tables, List.of()),
                        groups(details),
                        VersionsSection.of(
                                score.versions(),
                                details.referenceSha256().isEmpty()
                                        ? "The reference is sealed."
                                        : "The reference's SHA-256 is " + details.referenceSha256() + ".")));
    }

    private static Section groups(SealedDetails details) {
        var tables = new ArrayList<FigureTable>();
        details.groups()
                .forEach((column, groups) -> tables.add(new FigureTable(
                        "QT − consensus by " + GroupsSection.columnLabel(column) + ", in ms",
                        Stream.concat(
                                        Stream.of("Group"),
                                        IntervalsSection.HEADINGS.stream().skip(1))
                                .toList(),
                        groups.entrySet().stream()
                                .map(group -> row(
                                        GroupsSection.valueLabel(column, group.getKey()),
                                        group.getValue().qt()))
                                .toList())));
        var words = new ArrayList<>(List.of("Under the seal a group, a sensitivity or a specificity is shown only for "
                + SealedDetails.LEAST_PATIENTS + " patients or more."));
        var detection = details.qtcDetection().stream()
                .filter(each -> each.sensitivity().known().isPresent()
                        || each.specificity().known().isPresent())
                .map(each -> List.of(
                        Cell.of(QtcDetection.label(each.correction(), each.limitMs())),
                        Cell.of(each.sensitivity(), Format.SHARE, List.of()),
                        Cell.of(each.specificity(), Format.SHARE, List.of())))
                .toList();
        if (!detection.isEmpty()) {
            tables.add(new FigureTable(
                    GroupsSection.DETECTION_TITLE, List.of("QTc", "Sensitivity", "Specificity"), detection));
            words.add(GroupsSection.DETECTION + " Both are rounded to 5%.");
        }
        if (tables.isEmpty()) {
            words.add("None is that large here.");
        }
        return new Section("Groups", words, tables, List.of());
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
