package org.fiducia.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.fiducia.core.BadInputException;
import org.fiducia.core.benchmark.Originals;
import org.fiducia.core.benchmark.SignalFolder;
import org.fiducia.core.benchmark.Steadiness;
import org.fiducia.core.benchmark.Trial;
import org.fiducia.core.report.BenchmarkReport;
import org.fiducia.core.report.SteadinessReport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The base of {@code repeatability} and {@code reproducibility}, which differ only in their pictures. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields
abstract class SteadinessCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Option(names = "--lead", paramLabel = "NAME", description = "The measuring lead. Default: II.")
    private String lead = "II";

    @Option(
            names = "--write-pages",
            paramLabel = "DIR",
            description = "Only write the pictures, for another digitizer to read.")
    private @Nullable Path pages;

    @Option(
            names = "--digitized",
            paramLabel = "DIR",
            description =
                    "Evaluate the signals that another digitizer read from those pictures, each named as its picture.")
    private @Nullable Path digitized;

    @Mixin
    private ReportOptions output;

    @Mixin
    private ScaleOptions scale;

    @Command(
            name = "repeatability",
            description = "Digitizes ten slightly different crops of one page, and reports how much the figures vary.")
    static final class Repeatability extends SteadinessCommand {
        @Parameters(paramLabel = "IMAGE|PDF", description = "The page; of a PDF, the first.")
        private Path page;

        @Override
        Path input() {
            return page;
        }

        @Override
        Trial trial(String lead, ScaleOptions scale) throws IOException {
            if (Files.isDirectory(page) || Files.size(page) > Trial.MOST_PAGE_BYTES) {
                throw new BadInputException(
                        page + ": one picture or PDF of at most " + (Trial.MOST_PAGE_BYTES >> 20) + " MB is needed.");
            }
            return Trial.ofCrops(page.toString(), Files.readAllBytes(page), lead);
        }
    }

    @Command(
            name = "reproducibility",
            description =
                    "Prints one ECG at several resolutions and kinds of wear, digitizes each, and reports how much the figures vary.")
    static final class Reproducibility extends SteadinessCommand {
        @Parameters(paramLabel = "RECORD", description = "A signal file, of which the first 10 s are printed.")
        private Path record;

        @Override
        Path input() {
            return record;
        }

        @Override
        Trial trial(String lead, ScaleOptions scale) {
            return Trial.ofPrints(Originals.Original.of(scale.open(record)), lead);
        }
    }

    abstract Path input();

    abstract Trial trial(String lead, ScaleOptions scale) throws IOException;

    @Override
    public Integer call() throws IOException {
        if (pages != null && digitized != null) {
            throw new ParameterException(
                    command.commandLine(), "Give --write-pages first, and --digitized in a second run.");
        }
        var trial = trial(lead, scale);
        if (pages != null) {
            return write(trial, pages);
        }
        var steadiness = evaluate(trial);
        steadiness.failures().forEach(command.commandLine().getErr()::println);
        command.commandLine().getOut().print(output.asJson() ? steadiness.json() : steadiness.text());
        var report = SteadinessReport.of(steadiness, String.valueOf(input().getFileName()));
        output.write(() -> report, out -> BenchmarkReport.writeWorkbook(report, out), List.of(input()));
        return steadiness.failures().isEmpty() ? Fiducia.DONE : Fiducia.REFUSED;
    }

    private Steadiness evaluate(Trial trial) {
        if (digitized == null) {
            return trial.run((step, share) -> command.commandLine().getErr().println(step));
        }
        try (var folder = new SignalFolder(digitized, scale::open)) {
            return trial.judge(folder.signals(digitized.toString()));
        }
    }

    private int write(Trial trial, Path into) throws IOException {
        try (var folder = new OutputFolder(into, List.of(input()))) {
            for (var variant : trial.variants()) {
                folder.add(variant.name() + ".png", variant.png().get());
            }
            folder.publish();
        }
        command.commandLine().getErr().println(trial.variants().size() + " pictures written to " + into + ".");
        return Fiducia.DONE;
    }
}
