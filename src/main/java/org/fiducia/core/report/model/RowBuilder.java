package org.fiducia.core.report.model;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.stats.Figure;
import org.fiducia.core.stats.Kappa;
import org.fiducia.core.stats.Range;
import org.fiducia.core.stats.Sample;

/** Builds a table's row from left to right, out of the groups of cells that several sections share. */
public final class RowBuilder {
    private static final double MIN_P_SHOWN = 0.001;

    private final List<Cell> cells = new ArrayList<>();

    public static RowBuilder startingWith(String... labels) {
        var row = new RowBuilder();
        Stream.of(labels).map(Cell::of).forEach(row::and);
        return row;
    }

    public static Cell pValue(Figure<Double> p) {
        return p.known().filter(value -> value < MIN_P_SHOWN).isPresent()
                ? Cell.of("< " + MIN_P_SHOWN)
                : Cell.of(p, Format.COEFFICIENT, List.of());
    }

    public RowBuilder and(Cell cell) {
        cells.add(cell);
        return this;
    }

    public RowBuilder count(Sample sample) {
        return and(Cell.count(sample.beats()));
    }

    public RowBuilder meanAndSd(Sample sample) {
        return and(Cell.ms(sample, Sample::mean)).and(Cell.ms(sample, Sample::sd));
    }

    public RowBuilder extremes(Sample sample) {
        return and(Cell.ms(sample, Sample::min)).and(Cell.ms(sample, Sample::max));
    }

    public RowBuilder limitsOfAgreement(Sample differences) {
        return and(Cell.ms(differences, each -> each.limitsOfAgreement().map(Range::low)))
                .and(Cell.ms(differences, each -> each.limitsOfAgreement().map(Range::high)));
    }

    /** The beats on which a kappa was computed; none if it is missing. */
    public static List<BeatId> beatsOf(Figure<Kappa> kappa) {
        return kappa.known().map(each -> each.ratings().beats()).orElse(List.of());
    }

    /**
     * Adds the number of beats on which the raters differ, their agreement, kappa, and kappa for a chance agreement of
     * 0.5.
     */
    public RowBuilder agreement(Figure<Kappa> kappa) {
        var beats = beatsOf(kappa);
        var split = kappa.known().map(Kappa::split).orElse(List.of());
        return and(Cell.of(kappa.map(each -> (double) split.size()), Format.COUNT, split))
                .and(Cell.of(kappa.map(Kappa::agreement), Format.SHARE, beats))
                .and(Cell.of(kappa.flatMap(Kappa::kappa), Format.COEFFICIENT, beats))
                .and(Cell.of(kappa.map(Kappa::againstEvenChance), Format.COEFFICIENT, beats));
    }

    public List<Cell> build() {
        return List.copyOf(cells);
    }
}
