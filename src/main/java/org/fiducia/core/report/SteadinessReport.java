package org.fiducia.core.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fiducia.core.benchmark.Steadiness;
import org.fiducia.core.benchmark.Trial;
import org.fiducia.core.benchmark.Versions;
import org.fiducia.core.report.benchmark.VersionsSection;
import org.fiducia.core.report.model.Cell;
import org.fiducia.core.report.model.FigureTable;
import org.fiducia.core.report.model.Format;
import org.fiducia.core.report.model.Report;
import org.fiducia.core.report.model.Section;
import org.fiducia.core.stats.Figure;

/** The report on a trial of repeatability or reproducibility. */
public final class SteadinessReport {
    private SteadinessReport() {}

    /** The source is the name of the page or recording that was tested. */
    public static Report of(Steadiness steadiness, String source) {
        boolean crops = steadiness.kind() == Trial.Kind.REPEATABILITY;
        var title = crops ? "Repeatability" : "Reproducibility";
        var words = (crops
                        ? "One page was cropped slightly differently for each picture."
                        : "One ECG was printed at several resolutions: clean, and with a simulated scan or photocopy. The simulated copier stretches the page slightly.")
                + " The ruler measures the beat at " + Format.COUNT.text(steadiness.rPeakMs()) + " ms in lead "
                + steadiness.lead() + " of each picture.";
        return new Report(
                title + ": " + source,
                steadiness.runs().size() + " pictures",
                steadiness.failures(),
                List.of(
                        new Section(
                                title, List.of(words), List.of(spread(steadiness), pictures(steadiness)), List.of()),
                        VersionsSection.of(Versions.WITH_RULER)));
    }

    private static FigureTable spread(Steadiness steadiness) {
        var rows = new ArrayList<List<Cell>>();
        steadiness.samples().forEach((quantity, sample) -> {
            var cells = new ArrayList<>(
                    List.of(Cell.of(quantity.label()), new Cell.Value(sample.size(), Format.COUNT, List.of())));
            Stream.of(sample.mean(), sample.sd(), sample.min(), sample.max())
                    .forEach(figure -> cells.add(cell(quantity, figure)));
            rows.add(cells);
        });
        return new FigureTable(
                "Over all pictures", List.of("Figure", "Pictures", "Mean", "SD", "Lowest", "Highest"), rows);
    }

    private static FigureTable pictures(Steadiness steadiness) {
        var quantities = steadiness.samples().keySet();
        var rows = steadiness.runs().stream()
                .map(run -> Stream.concat(
                                Stream.of(Cell.of(run.picture())),
                                quantities.stream()
                                        .map(quantity -> cell(
                                                quantity,
                                                Optional.ofNullable(run.values().get(quantity))
                                                        .map(Figure::of)
                                                        .orElse(Figure.missing("not measured")))))
                        .toList());
        return new FigureTable(
                "Each picture",
                Stream.concat(Stream.of("Picture"), quantities.stream().map(Steadiness.Quantity::label))
                        .toList(),
                rows.toList());
    }

    private static Cell cell(Steadiness.Quantity quantity, Figure<Double> figure) {
        return Cell.of(figure, quantity.isInterval() ? Format.MS : Format.COEFFICIENT, List.of());
    }
}
