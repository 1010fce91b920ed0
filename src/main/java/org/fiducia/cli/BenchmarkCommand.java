package org.fiducia.cli;

import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fiducia.core.BadInputException;
import org.fiducia.core.benchmark.BaselineComparison;
import org.fiducia.core.benchmark.Benchmark;
import org.fiducia.core.benchmark.Measurements;
import org.fiducia.core.benchmark.Originals;
import org.fiducia.core.benchmark.Panel;
import org.fiducia.core.benchmark.PaperError;
import org.fiducia.core.benchmark.ReferencePages;
import org.fiducia.core.benchmark.SignalFolder;
import org.fiducia.core.benchmark.Steps;
import org.fiducia.core.benchmark.Versions;
import org.fiducia.core.formats.marks.MarksTable;
import org.fiducia.core.formats.marks.SettingsFile;
import org.fiducia.core.formats.reference.Reference;
import org.fiducia.core.formats.table.TextFile;
import org.fiducia.core.paper.print.PageGrade;
import org.fiducia.core.report.BenchmarkReport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "benchmark",
        description = "Scores any digitizer's signals against a reference, and against the originals.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class BenchmarkCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Parameters(
            paramLabel = "DIGITIZED_DIR",
            arity = "0..1",
            description = "A folder or zip of signals, each named as its record; or a table of marks.")
    private @Nullable Path submission;

    @Option(
            names = "--reference",
            paramLabel = "FILE",
            required = true,
            description = "A reference.csv, or a table with its columns.")
    private Path referenceFile;

    @Option(
            names = "--originals",
            paramLabel = "DIR",
            description = "A folder or zip of the recordings that the referees marked.")
    private @Nullable Path originalsFolder;

    @Option(
            names = "--print",
            description =
                    "In place of DIGITIZED_DIR: print the originals, and score what Fiducia's digitizer reads from them.")
    private boolean print;

    @Option(
            names = "--grade",
            paramLabel = "clean|scanned|photocopied|photographed",
            description = "With --print: the pages' grade of simulated wear. Default: clean.")
    private @Nullable PageGrade grade;

    @Option(
            names = "--marks",
            paramLabel = "FILE",
            description = "The referees' marks, to compare the entry with each referee.")
    private @Nullable Path marks;

    @Option(names = "--settings", paramLabel = "FILE", description = "The study's settings.json, for its D1 and D2.")
    private @Nullable Path settings;

    @Option(
            names = "--speed",
            paramLabel = "MM_PER_S",
            description = "The paper's speed, for errors in mm. Default: 25.")
    private double mmPerSecond = PaperError.USUAL_MM_PER_SECOND;

    @Mixin
    private ScoringOptions scoring;

    @Mixin
    private ReportOptions output;

    @Mixin
    private ScaleOptions scale;

    @Override
    public Integer call() throws IOException {
        checkUsage();
        try (var folder = originalsFolder == null ? null : new SignalFolder(originalsFolder, scale::open)) {
            var originals = folder == null ? Originals.NONE : folder.originals();
            var against = scoring.read(referenceFile, whole -> givenRecords(whole, originals));
            var reference = against.reference();
            if (folder != null && reference.records().stream().noneMatch(originals::has)) {
                throw new BadInputException(
                        originalsFolder + ": no recording in it is named as a record of the reference.");
            }
            var panel = panel(reference);
            Function<@Nullable Path, Benchmark> scorer = entry -> {
                var measured = measure(entry, reference, originals);
                return new Benchmark(
                        reference, measured, panel, mmPerSecond, Versions.current(measured), against.scope());
            };
            var benchmark = scorer.apply(submission);
            benchmark.score().notes().forEach(command.commandLine().getErr()::println);
            var baseline = scoring.baseline(scorer);
            var comparison = baseline.map(other -> scoring.compare(benchmark, other));
            command.commandLine()
                    .getOut()
                    .print(
                            output.asJson()
                                    ? comparison.map(BaselineComparison::json).orElseGet(benchmark::json)
                                    : comparison
                                                    .map(each -> each.sentence() + "\n\n")
                                                    .orElse("")
                                            + benchmark.text());
            var report = new BenchmarkReport(benchmark, originals, heading(comparison));
            output.write(
                    report::report,
                    report::writeWorkbook,
                    Stream.concat(
                                    Stream.of(submission, referenceFile, marks, settings)
                                            .filter(Objects::nonNull),
                                    scoring.inputs())
                            .toList());
            return scoring.exitCode(benchmark, baseline);
        }
    }

    private Set<String> givenRecords(Reference whole, Originals originals) {
        return submission == null
                ? whole.records().stream().filter(originals::has).collect(toSet())
                : Measurements.givenRecords(submission, scale::open, whole);
    }

    private void checkUsage() {
        if (print ? submission != null || originalsFolder == null : submission == null) {
            throw new ParameterException(
                    command.commandLine(), "Give either DIGITIZED_DIR, or --print with --originals.");
        }
        if (grade != null && !print) {
            throw new ParameterException(
                    command.commandLine(),
                    "--grade goes with --print. For another digitizer, make the pages with print --grade.");
        }
        if (!(mmPerSecond >= 5 && mmPerSecond <= 200)) {
            throw new ParameterException(command.commandLine(), "--speed must be from 5 to 200 mm/s.");
        }
    }

    private Panel panel(Reference reference) {
        var protocol = (settings == null
                        ? SettingsFile.DEFAULT
                        : SettingsFile.read(settings.toString(), TextFile.bytes(settings)))
                .protocol();
        return marks == null
                ? Panel.withoutMarks(protocol)
                : Panel.of(
                        protocol,
                        MarksTable.read(marks.toString(), TextFile.bytes(marks), Map.of(), protocol)
                                .beats(),
                        reference);
    }

    /** Without an entry, the originals are printed and digitized. */
    private Measurements measure(@Nullable Path entry, Reference reference, Originals originals) {
        if (entry == null) {
            var signals = new ReferencePages(reference, originals).digitized(grade());
            return Measurements.of(
                    signals,
                    reference,
                    originals,
                    (step, share) -> command.commandLine().getErr().println(step));
        }
        return Measurements.of(entry, entry.toString(), scale::open, reference, originals, Steps.UNHEARD);
    }

    private PageGrade grade() {
        return Objects.requireNonNullElse(grade, PageGrade.CLEAN);
    }

    private BenchmarkReport.Heading heading(Optional<BaselineComparison> comparison) {
        var name = submission == null
                ? "Fiducia's digitizer, on generated pages of the grade " + grade().key()
                : String.valueOf(submission.toAbsolutePath().normalize().getFileName());
        return new BenchmarkReport.Heading(
                "Benchmark: " + name,
                "Against " + referenceFile.getFileName(),
                comparison.map(BaselineComparison::sentence).stream().toList());
    }
}
