package org.fiducia.core.report;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.fiducia.core.benchmark.Inference;
import org.fiducia.core.delphi.BeatConsensus;
import org.fiducia.core.delphi.Status;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.report.model.Cell;
import org.fiducia.core.report.model.Charts;
import org.fiducia.core.report.model.FigureTable;
import org.fiducia.core.report.model.Format;
import org.fiducia.core.report.model.Report;
import org.fiducia.core.report.model.RowBuilder;
import org.fiducia.core.report.model.Section;
import org.fiducia.core.report.study.ObserverSections;
import org.fiducia.core.stats.MarkedSource;
import org.fiducia.core.stats.PairedQuantity;
import org.fiducia.core.stats.Pairs;
import org.fiducia.core.stats.Sample;
import org.fiducia.core.stats.SourceComparison;

/**
 * The report on how the sources of a paired study differ, with the statistics of Badilini et al. 2005 (ECGScan) and
 * Ravichandran et al. 2013.
 */
public final class PairedReport {
    private static final String SOURCES =
            "The referees marked the same heartbeats in each source, without being told which was which, and each source has"
                    + " its own consensus. A difference therefore shows how the source changes a person's reading. No algorithm is involved.";
    private static final String DIFFERENCES =
            "The tables give one source's consensus minus the other's, on the heartbeats that have a value in both. About 95% of the"
                    + " differences should lie within the limits of agreement, the bias ± 1.96 SD. The paired t test asks whether the bias could be"
                    + " chance; a large p does not show that two sources agree. The SD includes the panel's own scatter in both sources. Heartbeats"
                    + " of one recording are not independent, and make p look smaller than it is.";

    /**
     * How the study was set up.
     *
     * @param beatsLeftOut picked beats that some source lacked
     */
    public record Design(List<Landmark> landmarks, Duration washOut, int beatsLeftOut) {}

    private final List<MarkedSource> sources;
    private final Design design;
    private final StudyInfo study;

    /** Each source is compared with every source before it in the list. */
    public PairedReport(List<MarkedSource> sources, Design design, StudyInfo study) {
        this.sources = List.copyOf(sources);
        this.design = design;
        this.study = study;
    }

    public List<SourceComparison> comparisons() {
        return SourceComparison.among(sources);
    }

    public Report report() {
        var quantities = PairedQuantity.from(design.landmarks());
        var cautions = new ArrayList<>(study.cautions());
        if (sources.stream()
                .flatMap(source -> source.beats().values().stream())
                .anyMatch(beat -> !beat.tasks().isEmpty())) {
            cautions.add("Marks are still owed, so these figures are provisional.");
        }
        if (design.beatsLeftOut() > 0) {
            cautions.add("Picked beats that some source lacked are in no figure here: " + design.beatsLeftOut() + ".");
        }
        return new Report(
                study.name(),
                "Paired sources",
                cautions,
                List.of(
                        differences(quantities),
                        ObserverSections.correlations(comparisons(), quantities),
                        ObserverSections.findings(comparisons(), quantities),
                        overview()));
    }

    private Section overview() {
        var rows = sources.stream()
                .map(source -> {
                    var qts = source.values(PairedQuantity.QT);
                    return RowBuilder.startingWith(source.label())
                            .count(qts)
                            .meanAndSd(qts)
                            .extremes(qts)
                            .and(withStatus(source, Status.DISPUTED))
                            .and(withStatus(source, Status.UNMEASURABLE))
                            .build();
                })
                .toList();
        var washOut = design.washOut().isZero()
                ? "There was no wash-out; the sources of a heartbeat lay far apart in each referee's order."
                : "At least " + Format.MS.text(design.washOut().toMinutes() / 60.0)
                        + " hours lay between a referee's first marks on two sources of a heartbeat.";
        var headings = List.of("Source", "Beats", "Mean", "SD", "Least", "Greatest", "Disputed", "Unmeasurable");
        return new Section(
                "Sources",
                List.of(SOURCES, washOut),
                List.of(new FigureTable("Each source's consensus QT, in ms", headings, rows)),
                List.of());
    }

    private static Cell withStatus(MarkedSource source, Status status) {
        return Cell.count(source.beats().values().stream()
                .filter(beat -> beat.outcomes().values().stream().anyMatch(outcome -> outcome.status() == status))
                .map(BeatConsensus::id)
                .toList());
    }

    private Section differences(List<PairedQuantity> quantities) {
        var headings = List.of(
                "Interval", "Beats", "Bias", "SD", "RMS", "Lower limit", "Upper limit", "t", "p", "Correlation");
        var tables = comparisons().stream()
                .map(each -> new FigureTable(
                        each.judged().label() + " minus " + each.reference().label() + ", in ms",
                        headings,
                        quantities.stream()
                                .map(quantity -> row(quantity, each.consensus(quantity)))
                                .toList()))
                .toList();
        var charts = comparisons().stream()
                .filter(each -> each.consensus(PairedQuantity.QT).size() > 0)
                .map(each -> Charts.blandAltman(
                        "QT: " + ObserverSections.title(each), "QT", each.consensus(PairedQuantity.QT)))
                .toList();
        return new Section("Differences", List.of(DIFFERENCES), tables, charts);
    }

    private static List<Cell> row(PairedQuantity quantity, Pairs pairs) {
        var differences = pairs.differences();
        var test = Inference.of(differences).flatMap(Inference::test);
        return RowBuilder.startingWith(quantity.label())
                .count(differences)
                .meanAndSd(differences)
                .and(Cell.ms(differences, Sample::rms))
                .limitsOfAgreement(differences)
                .and(Cell.of(test.map(Inference.TTest::t), Format.COEFFICIENT, List.of()))
                .and(RowBuilder.pValue(test.map(Inference.TTest::p)))
                .and(Cell.of(pairs.correlation(), Format.COEFFICIENT, differences.beats()))
                .build();
    }
}
