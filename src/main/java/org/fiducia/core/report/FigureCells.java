package org.fiducia.core.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fiducia.core.report.model.Cell;
import org.fiducia.core.report.model.Format;
import org.fiducia.core.stats.Figure;
import org.fiducia.core.stats.Kappa;
import org.fiducia.core.stats.Range;
import org.fiducia.core.stats.Sample;

/** Builds a row, from left to right, of the runs of cells that several sections' tables share. */
final class FigureCells {
    private static final double LEAST_P_SHOWN = 0.001;

    private final List<Cell> cells = new ArrayList<>();

    static FigureCells after(String... labels) {
        var row = new FigureCells();
        Stream.of(labels).map(Cell::of).forEach(row::and);
        return row;
    }

    static Cell pValue(Figure<Double> p) {
        return p.known().filter(value -> value < LEAST_P_SHOWN).isPresent()
                ? Cell.of("< " + LEAST_P_SHOWN)
                : Cell.of(p, Format.COEFFICIENT, List.of());
    }

    FigureCells and(Cell cell) {
        cells.add(cell);
        return this;
    }

    FigureCells count(Sample sample) {
        return and(Cell.count(sample.beats()));
    }

    FigureCells meanAndSd(Sample sample) {
        return and(Cell.ms(sample, Sample::mean)).and(Cell.ms(sample, Sample::sd));
    }

    FigureCells extremes(Sample sample) {
        return and(Cell.ms(sample, Sample::min)).and(Cell.ms(sample, Sample::max));
    }

    FigureCells limitsOfAgreement(Sample differences) {
        return and(Cell.ms(differences, each -> each.limitsOfAgreement().map(Range::low)))
                .and(Cell.ms(differences, each -> each.limitsOfAgreement().map(Range::high)));
    }

    /** The beats on which the raters differ, their agreement, kappa, and kappa against an even chance. */
    FigureCells agreement(Figure<Kappa> kappa) {
        var beats = kappa.known().map(each -> each.ratings().beats()).orElse(List.of());
        var split = kappa.known().map(Kappa::split).orElse(List.of());
        return and(Cell.of(kappa.map(each -> (double) split.size()), Format.COUNT, split))
                .and(Cell.of(kappa.map(Kappa::agreement), Format.SHARE, beats))
                .and(Cell.of(kappa.flatMap(Kappa::kappa), Format.COEFFICIENT, beats))
                .and(Cell.of(kappa.map(Kappa::againstEvenChance), Format.COEFFICIENT, beats));
    }

    List<Cell> row() {
        return List.copyOf(cells);
    }
}
