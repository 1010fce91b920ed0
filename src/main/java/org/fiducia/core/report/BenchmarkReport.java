package org.fiducia.core.report;

import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fiducia.core.Keyed;
import org.fiducia.core.benchmark.Benchmark;
import org.fiducia.core.benchmark.LeadFit;
import org.fiducia.core.benchmark.Measure;
import org.fiducia.core.benchmark.Originals;
import org.fiducia.core.benchmark.Reading;
import org.fiducia.core.benchmark.Waveform;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.report.benchmark.AsRefereeSection;
import org.fiducia.core.report.benchmark.GroupsSection;
import org.fiducia.core.report.benchmark.IntervalsSection;
import org.fiducia.core.report.benchmark.QtErrorSection;
import org.fiducia.core.report.benchmark.ScoredBeat;
import org.fiducia.core.report.benchmark.VersionsSection;
import org.fiducia.core.report.benchmark.WaveformSection;
import org.fiducia.core.report.benchmark.WorstBeatsSection;
import org.fiducia.core.report.model.Report;
import org.fiducia.core.report.model.Section;
import org.fiducia.core.report.rendering.ReportSheets;
import org.fiducia.core.report.rendering.WorkbookOutput;
import org.jspecify.annotations.Nullable;

/** One entry's report: the error of its QTs, how much of that the digitizing caused, and the worst beats. */
public final class BenchmarkReport {
    private static final int MAX_CAUTIONS = 6;

    private final Benchmark benchmark;
    private final Originals originals;
    private final Heading heading;

    /** The report's title and subtitle, with cautions such as that the ECGs are synthetic. */
    public record Heading(String title, String subtitle, List<String> cautions) {}

    /** The traces of single beats are drawn from the originals. */
    public BenchmarkReport(Benchmark benchmark, Originals originals, Heading heading) {
        this.benchmark = benchmark;
        this.originals = originals;
        this.heading = heading;
    }

    public Report report() {
        var sections = new ArrayList<Section>();
        sections.add(QtErrorSection.of(benchmark));
        new WorstBeatsSection(benchmark, originals).section().ifPresent(sections::add);
        sections.add(GroupsSection.of(benchmark));
        AsRefereeSection.of(benchmark).ifPresent(sections::add);
        IntervalsSection.of(benchmark).ifPresent(sections::add);
        benchmark
                .waveform()
                .map(waveform -> WaveformSection.of(waveform, benchmark.coverage()))
                .ifPresent(sections::add);
        if (!benchmark.score().notes().isEmpty()) {
            sections.add(new Section("Notes", benchmark.score().notes(), List.of(), List.of()));
        }
        sections.add(VersionsSection.of(benchmark.score().versions(), benchmark.referenceSentence()));
        var partial = Stream.of(benchmark.referenceSentence())
                .filter(sentence -> benchmark.scope().recordsLeftOut() > 0);
        var cautions = Stream.concat(
                Stream.concat(partial, heading.cautions.stream()),
                benchmark.measured().notes().withoutBeats().stream().limit(MAX_CAUTIONS));
        return new Report(heading.title, heading.subtitle, cautions.toList(), sections);
    }

    /** The section on one beat, with its traces and all marks; empty if the reference has no such beat. */
    public Optional<Section> beat(BeatId beat) {
        return new WorstBeatsSection(benchmark, originals).single(beat);
    }

    /** Writes the report's tables and charts, then a row for every beat, group and lead. The stream stays open. */
    public void writeWorkbook(OutputStream out) {
        var report = report();
        try (var workbook = new WorkbookOutput(report.title(), null, report.cautions())) {
            ReportSheets.add(workbook, report);
            addBeats(workbook);
            workbook.addData("Summaries by group", GroupsSection.DATA_HEADINGS, GroupsSection.data(benchmark));
            benchmark.waveform().ifPresent(waveform -> addLeads(workbook, waveform));
            workbook.write(out);
        }
    }

    /** Writes any report's tables and charts. The stream stays open. */
    public static void writeWorkbook(Report report, OutputStream out) {
        try (var workbook = new WorkbookOutput(report.title(), null, report.cautions())) {
            ReportSheets.add(workbook, report);
            workbook.write(out);
        }
    }

    private void addBeats(WorkbookOutput workbook) {
        var measures = Stream.of(Measure.values())
                .filter(measure -> Measure.MAIN.contains(measure)
                        || benchmark.score().summary(measure).isPresent())
                .toList();
        var headings = new ArrayList<>(List.of("record", "beat", "lead", "flags"));
        measures.forEach(measure -> Stream.of("reference", "entry", "original")
                .forEach(whose -> headings.add(whose + "_" + measure.key() + "_ms")));
        headings.addAll(List.of("entry_qt_doubt_ms", "original_qt_doubt_ms"));
        workbook.addData("Beats", headings, ScoredBeat.all(benchmark).stream().map(beat -> {
            var cells = new ArrayList<@Nullable Object>(
                    List.of(beat.id().record(), beat.id().beat(), beat.row().lead(), beat.remarks()));
            for (var measure : measures) {
                Stream.of(Optional.of(Reading.of(beat.row())), beat.entry(), beat.original())
                        .forEach(reading ->
                                cells.add(reading.flatMap(measure::of).orElse(null)));
            }
            Stream.of(beat.entry(), beat.original())
                    .forEach(reading -> cells.add(
                            reading.map(Reading::qtDoubt).map(Millis::toDouble).orElse(null)));
            return cells;
        }));
    }

    private static void addLeads(WorkbookOutput workbook, Waveform waveform) {
        var quantities = List.of(LeadFit.Quantity.values());
        workbook.addData(
                "Leads",
                Stream.concat(
                                Stream.of("record", "lead", "shift_ms"),
                                quantities.stream().map(Keyed::key))
                        .toList(),
                waveform.fits().stream()
                        .map(fit -> Stream.concat(
                                        Stream.of(fit.record(), fit.lead(), fit.shiftMs()),
                                        quantities.stream().map(quantity -> quantity.of(fit)))
                                .toList()));
    }
}
