package org.fiducia.core.report.benchmark;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.fiducia.core.benchmark.LeadFit;
import org.fiducia.core.benchmark.RecordCoverage;
import org.fiducia.core.benchmark.Waveform;
import org.fiducia.core.report.model.Cell;
import org.fiducia.core.report.model.FigureTable;
import org.fiducia.core.report.model.Format;
import org.fiducia.core.report.model.Section;

/** The section that compares the signals with their originals, sample by sample. */
public final class WaveformSection {
    private static final int WORST_SHOWN = 8;

    private static final List<String> FIGURES =
            List.of("Mean, µV", "Median, µV", "RMS, µV", "Slope", "Correlation", "SNR, dB", "Offset, µV");

    private static final String WORDS =
            "The figures are of digitized minus original, after each lead is shifted in time to fit; a wrong scale is not corrected."
                    + " Paper does not show the zero level, so each trace's median is subtracted; the offset is the difference"
                    + " between the two medians. A perfect copy has a slope and a correlation of 1, and is given 100 dB.";

    private static final String COVERAGE =
            "Those means are over the leads that were given. A page is expected to hold 2.5 s of each of twelve leads and 10 s of"
                    + " the measuring lead. The SNR of the PhysioNet Challenge 2024 is over all of these, and a missing lead counts as 0 dB.";

    private WaveformSection() {}

    public static Section of(Waveform all, Optional<RecordCoverage> coverage) {
        var leads = new LinkedHashMap<>(all.byLead());
        leads.put("All", all);
        var byLead = leads.entrySet().stream()
                .map(lead -> row(
                        Cell.of(lead.getKey()),
                        new Cell.Value(lead.getValue().fits().size(), Format.COUNT, List.of()),
                        lead.getValue()::mean));
        var worst = all.worstFirst().stream()
                .limit(WORST_SHOWN)
                .map(fit -> row(Cell.of(fit.record()), Cell.of(fit.lead()), quantity -> quantity.of(fit)));
        var tables = Stream.concat(
                coverage.map(WaveformSection::table).stream(),
                Stream.of(
                        new FigureTable("By lead, means over the records", headings("Lead", "Traces"), byLead.toList()),
                        new FigureTable("The leads of lowest SNR", headings("Record", "Lead"), worst.toList())));
        return new Section(
                "Waveform",
                coverage.isPresent() ? List.of(WORDS, COVERAGE) : List.of(WORDS),
                tables.toList(),
                List.of());
    }

    private static FigureTable table(RecordCoverage all) {
        return new FigureTable(
                "All records",
                List.of(
                        "Leads given",
                        "of",
                        "Share of leads",
                        "Seconds given",
                        "of",
                        "Share of seconds",
                        "PhysioNet 2024 SNR, dB"),
                List.of(List.of(
                        new Cell.Value(all.leads(), Format.COUNT, List.of()),
                        new Cell.Value(all.expectedLeads(), Format.COUNT, List.of()),
                        new Cell.Value(all.shareOfLeads(), Format.SHARE, List.of()),
                        new Cell.Value(all.seconds(), Format.TENTHS, List.of()),
                        new Cell.Value(all.expectedSeconds(), Format.TENTHS, List.of()),
                        new Cell.Value(all.shareOfSeconds(), Format.SHARE, List.of()),
                        new Cell.Value(all.physioNetSnrDb(), Format.TENTHS, List.of()))));
    }

    private static List<String> headings(String first, String second) {
        return Stream.concat(Stream.of(first, second), FIGURES.stream()).toList();
    }

    private static List<Cell> row(Cell first, Cell second, ToDoubleFunction<LeadFit.Quantity> value) {
        var cells = new ArrayList<>(List.of(first, second));
        for (var quantity : LeadFit.Quantity.values()) {
            boolean ratio = quantity == LeadFit.Quantity.SLOPE || quantity == LeadFit.Quantity.CORRELATION;
            cells.add(new Cell.Value(
                    value.applyAsDouble(quantity), ratio ? Format.COEFFICIENT : Format.TENTHS, List.of()));
        }
        return cells;
    }
}
