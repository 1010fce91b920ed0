package org.fiducia.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.fiducia.core.BadInputException;
import org.fiducia.core.formats.signal.SignalFiles;
import org.fiducia.core.formats.signal.SignalFormat;
import org.fiducia.core.paper.ContactSheet;
import org.fiducia.core.paper.Digitization;
import org.fiducia.core.paper.DigitizationJson;
import org.fiducia.core.paper.Digitizer;
import org.fiducia.core.paper.DigitizerSettings;
import org.fiducia.core.paper.PageFacts;
import org.fiducia.core.paper.image.Png;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "digitize",
        description = "Turns scans, photographs and PDFs of ECGs into signals.",
        sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class DigitizeCommand implements Callable<Integer> {
    private static final long MAX_FILE_BYTES = 300L << 20;

    /** The memory that digitizing a colour page of 600 dpi needs. */
    private static final long HEAP_BYTES_PER_PAGE = 450L << 20;

    @Spec
    private CommandSpec command;

    @Parameters(
            paramLabel = "IMAGE|PDF|DIR",
            arity = "1..*",
            description = "PNG, JPEG, TIFF, BMP, GIF, WebP or PDF files, or folders of them.")
    private List<Path> sources;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            required = true,
            description = "The folder for NAME.csv and NAME.json.")
    private Path folder;

    @Option(
            names = "--overlay",
            description = "Also writes NAME.overlay.png: the traces over the scan, coloured by quality.")
    private boolean overlay;

    @Option(names = "--format", paramLabel = "csv|hea|xml|edf", description = "The signal file's format. Default: csv.")
    private String extension = SignalFormat.CSV.extension();

    @Mixin
    private DigitizeOptions options;

    private final ContactSheet sheet = new ContactSheet();
    private final VerdictTable verdicts = new VerdictTable();
    private boolean summarises;
    private int finished;
    private int refused;

    @Override
    public Integer call() throws IOException, InterruptedException, ExecutionException {
        var settings = settings();
        var format = Stream.of(SignalFormat.values())
                .filter(each -> each.extension().equalsIgnoreCase(extension)
                        || each.name().equalsIgnoreCase(extension))
                .findFirst()
                .orElseThrow(
                        () -> new ParameterException(command.commandLine(), "--format must be csv, hea, xml or edf."));
        var inputs = DigitizeInput.find(sources, failure -> refuse(ErrorMessages.describe(failure)));
        if (!inputs.isEmpty() && !Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        summarises = !inputs.isEmpty() && sources.stream().anyMatch(Files::isDirectory);
        var runtime = Runtime.getRuntime();
        var pool = Executors.newFixedThreadPool(
                (int) Math.max(1, Math.min(runtime.availableProcessors(), runtime.maxMemory() / HEAP_BYTES_PER_PAGE)));
        try {
            var jobs = inputs.stream()
                    .map(input -> pool.submit(() -> digitize(input, settings, format, inputs.size())))
                    .toList();
            for (var job : jobs) {
                job.get();
            }
        } finally {
            pool.shutdownNow();
        }
        if (summarises) {
            summarise(inputs);
        }
        return refused > 0 ? Fiducia.REFUSED : Fiducia.DONE;
    }

    private void summarise(List<DigitizeInput> inputs) throws IOException {
        var out = command.commandLine().getOut();
        out.println();
        verdicts.lines().forEach(out::println);
        var picture = sheet.picture();
        if (picture.isPresent()) {
            try (var files = new OutputFolder(
                    folder, inputs.stream().map(DigitizeInput::file).toList())) {
                files.add(DigitizeInput.CONTACT_SHEET, Png.of(picture.get()));
                files.publish();
            }
            out.println("The overlays, worst first: " + folder.resolve(DigitizeInput.CONTACT_SHEET));
        }
    }

    private DigitizerSettings settings() {
        try {
            return options.settings();
        } catch (BadInputException e) {
            throw new ParameterException(command.commandLine(), e.getMessage(), e);
        }
    }

    private void digitize(DigitizeInput input, DigitizerSettings settings, SignalFormat format, int total) {
        try {
            if (Files.size(input.file()) > MAX_FILE_BYTES) {
                throw new BadInputException("The file is larger than " + (MAX_FILE_BYTES >> 20) + " MB.");
            }
            var content = Files.readAllBytes(input.file());
            var results = summarises
                    ? sheet.digitize(input.name().toString(), content, settings)
                    : Digitizer.digitize(content, settings);
            write(input, content, results, format);
            printResults(input, results);
        } catch (IOException | RuntimeException e) {
            refuse(input, ErrorMessages.describe(e));
        } catch (OutOfMemoryError e) {
            refuse(input, ErrorMessages.OUT_OF_MEMORY);
        }
        showProgress(total);
    }

    private void write(DigitizeInput input, byte[] content, List<Digitization> results, SignalFormat format)
            throws IOException {
        var target = folder.resolve(input.name());
        try (var out =
                new OutputFolder(Objects.requireNonNullElse(target.getParent(), folder), List.of(input.file()))) {
            for (var result : results) {
                var name = target.getFileName()
                        + (result.equals(results.get(0))
                                ? ""
                                : pageSuffix(result.pages().get(0)));
                var files = SignalFiles.toBytes(result.recording(), format, name);
                for (var file : files.entrySet()) {
                    // A WFDB header names its signal file, so those two keep the names that the writer gave them.
                    out.add(files.size() == 1 ? name + "." + format.extension() : file.getKey(), file.getValue());
                }
                out.add(name + ".json", DigitizationJson.of(result));
                for (var page : overlay ? result.pages() : List.<PageFacts>of()) {
                    var ending = page.equals(results.get(0).pages().get(0)) ? "" : pageSuffix(page);
                    out.add(
                            target.getFileName() + ending + DigitizeInput.OVERLAY_SUFFIX,
                            Png.of(Digitizer.overlay(content, page.page(), result)));
                }
            }
            out.publish();
        }
    }

    private static String pageSuffix(PageFacts page) {
        return "-page" + (page.page() + 1);
    }

    private synchronized void printResults(DigitizeInput input, List<Digitization> results) {
        for (var result : results) {
            var page = result.pages().get(0);
            var name = input.name() + (result.equals(results.get(0)) ? "" : pageSuffix(page));
            command.commandLine()
                    .getOut()
                    .println(String.format(
                            Locale.ROOT,
                            "%s: %s, quality %.2f (%s)",
                            name,
                            page.layout(),
                            result.quality(),
                            Digitization.verdict(result.quality())));
            verdicts.add(name, result);
            Stream.concat(result.assumed().stream(), result.warnings().stream())
                    .forEach(sentence -> command.commandLine().getErr().println(name + ": " + sentence));
        }
    }

    private void refuse(DigitizeInput input, String reason) {
        verdicts.addRefusal(input.name().toString(), reason);
        refuse(input.file() + ": " + reason);
    }

    private synchronized void refuse(String sentence) {
        refused++;
        command.commandLine().getErr().println(sentence);
    }

    private synchronized void showProgress(int total) {
        finished++;
        if (total > 1) {
            command.commandLine()
                    .getErr()
                    .println("[" + finished + "/" + total + "]" + (refused > 0 ? " " + refused + " refused" : ""));
        }
    }
}
