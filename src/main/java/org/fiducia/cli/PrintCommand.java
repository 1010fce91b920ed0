package org.fiducia.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.fiducia.core.BadInputException;
import org.fiducia.core.benchmark.SignalFolder;
import org.fiducia.core.ecg.LeadNames;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.formats.signal.SignalBundle;
import org.fiducia.core.formats.signal.SignalFiles;
import org.fiducia.core.formats.signal.SignalFormat;
import org.fiducia.core.formats.signal.SignalSource;
import org.fiducia.core.paper.Digitizer;
import org.fiducia.core.paper.image.Png;
import org.fiducia.core.paper.layout.Layout;
import org.fiducia.core.paper.print.PageGrade;
import org.fiducia.core.paper.print.PageStyle;
import org.fiducia.core.paper.print.PrintSettings;
import org.fiducia.core.paper.print.Printer;
import org.fiducia.core.paper.print.Wear;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "print", description = "Draws a recording, or each of a folder's, as an ECG page.", sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class PrintCommand implements Callable<Integer> {
    /** More than a page holds at the slowest speed. */
    private static final double SECONDS_READ = 60;

    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "RECORD", description = "A signal file, or a folder or zip of them.")
    private Path source;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            required = true,
            description = "A .png or .pdf. A second page in PNG is NAME-2.png. For a folder of recordings, a folder.")
    private Path file;

    @Option(names = "--pdf", description = "For a folder: write PDFs, to be printed on paper, and not pictures.")
    private boolean pdf;

    @Option(
            names = "--grade",
            paramLabel = "clean|scanned|photocopied|photographed",
            description = "A benchmark's grade of simulated wear, in place of --dpi and the options for wear.")
    private @Nullable PageGrade grade;

    @Option(
            names = "--layout",
            paramLabel = "LAYOUT",
            description =
                    "3x4, 6x2, 6x1, 12x1 or strips, as in 6x2+1-cabrera. Default: 3x4+1; 12x1 if the recording does not fill the page; strips without the twelve leads.")
    private @Nullable String layout;

    @Option(names = "--rhythm", paramLabel = "LEAD", split = ",", description = "The leads of the strips.")
    private List<String> rhythm = List.of();

    @Option(names = "--start", paramLabel = "SECONDS", description = "Where in the recording the page begins.")
    private double startSeconds;

    @Option(names = "--speed", paramLabel = "MM_PER_S", description = "The paper's speed. Default: 25.")
    private double speed = PrintSettings.USUAL.speedMmPerSecond();

    @Option(names = "--gain", paramLabel = "MM_PER_MV", description = "The height of 1 mV. Default: 10.")
    private double gain = PrintSettings.USUAL.gainMmPerMv();

    @Option(names = "--dpi", paramLabel = "N", description = "The resolution. Default: 300.")
    private double dpi = PrintSettings.USUAL.dpi();

    @Option(names = "--header", paramLabel = "TEXT", description = "A line for the top of the page; may be repeated.")
    private List<String> header = List.of();

    @Option(
            names = "--style",
            paramLabel = "SEED",
            description =
                    "Imitates a random electrocardiograph, with its own margins, font, labels, grid, pen, separators and pulse.")
    private @Nullable Long styleSeed;

    @Option(names = "--grid", paramLabel = "lines|dots|large_squares|none", description = "The kind of grid.")
    private PageStyle.@Nullable GridKind grid;

    @Option(names = "--tilt", paramLabel = "DEGREES", description = "Rotates the page clockwise.")
    private double tilt;

    @Option(names = "--blur", paramLabel = "MM", description = "The blur's standard deviation, such as 0.08.")
    private double blur;

    @Option(
            names = "--noise",
            paramLabel = "SHARE",
            description = "The noise, as a share of the range from black to white, such as 0.03.")
    private double noise;

    @Option(names = "--jpeg", paramLabel = "QUALITY", description = "Adds the loss of a JPEG of quality 1 to 100.")
    private int jpeg;

    @Option(names = "--photocopy", description = "Copies the page in black and white.")
    private boolean photocopy;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of the random noise and specks.")
    private long seed;

    @Option(names = "--truth", description = "Also writes NAME.truth.csv, with the samples that the page shows.")
    private boolean truth;

    @Mixin
    private ScaleOptions scale;

    @Override
    public Integer call() throws IOException {
        var wearOptions = Stream.of("--dpi", "--tilt", "--blur", "--noise", "--jpeg", "--photocopy", "--seed", "--pdf");
        if (grade != null && wearOptions.anyMatch(command.commandLine().getParseResult()::hasMatchedOption)) {
            throw new ParameterException(
                    command.commandLine(),
                    "--grade makes pictures with a resolution and wear of its own. Leave out --pdf, --dpi and the options for wear.");
        }
        return Files.isDirectory(source) || SignalBundle.isZip(source) ? printFolder() : printFile();
    }

    private int printFile() throws IOException {
        var name = String.valueOf(file.getFileName());
        if (!name.matches(grade == null ? "(?i).+\\.(png|pdf)" : "(?i).+\\.(png|" + grade.extension() + ")")) {
            throw new ParameterException(
                    command.commandLine(),
                    "--out must end in .png"
                            + (grade == null ? " or .pdf." : grade == PageGrade.CLEAN ? "." : " or .jpg."));
        }
        int pages = print(source, file, name);
        command.commandLine().getOut().println("Written to " + file + (pages > 1 ? " and the pages beside it." : "."));
        return Fiducia.DONE;
    }

    /** A recording that cannot be printed is named, and the rest are still printed. */
    private int printFolder() throws IOException {
        if (String.valueOf(file.getFileName()).matches("(?i).+\\.(png|pdf|jpg)") && !Files.isDirectory(file)) {
            throw new ParameterException(
                    command.commandLine(), "--out must be a folder, since " + source + " holds several recordings.");
        }
        var extension =
                pdf ? "pdf" : Objects.requireNonNullElse(grade, PageGrade.CLEAN).extension();
        try (var folder = new SignalFolder(source, scale::open)) {
            var records = folder.records();
            if (records.isEmpty()) {
                throw new BadInputException(source + ": there is no recording in it.");
            }
            int printed = 0;
            for (var record : records) {
                try {
                    print(record.path(), file.resolve(record.name() + "." + extension), record.name());
                    printed++;
                } catch (BadInputException | ParameterException refused) {
                    command.commandLine().getErr().println(record.name() + " was not printed. " + refused.getMessage());
                }
            }
            command.commandLine()
                    .getOut()
                    .println(printed + " of " + records.size() + " recordings are written to " + file + ".");
            return printed == records.size() ? Fiducia.DONE : Fiducia.REFUSED;
        }
    }

    /** Returns the number of files with pages. A grade's wear follows from the record's name. */
    private int print(Path record, Path target, String recordName) throws IOException {
        var name = String.valueOf(target.getFileName());
        var stem = name.substring(0, name.lastIndexOf('.'));
        var extension = name.substring(stem.length()).toLowerCase(Locale.ROOT);
        var recording = fromStart(scale.open(record));
        var settings = settings(recording);
        var pages = extension.equals(".pdf")
                ? List.of(Printer.pdf(recording, settings))
                : pictures(recording, settings, recordName, extension);
        try (var out = OutputFolder.containing(
                target, Stream.of(record).filter(Files::exists).toList())) {
            for (int page = 0; page < pages.size(); page++) {
                out.add(page == 0 ? name : stem + "-" + (page + 1) + extension, pages.get(page));
            }
            if (truth) {
                var shown = SignalFiles.toBytes(Printer.shown(recording, settings), SignalFormat.CSV, "truth");
                out.add(stem + ".truth.csv", shown.values().iterator().next());
            }
            out.publish();
        }
        return pages.size();
    }

    private List<byte[]> pictures(Recording recording, PrintSettings settings, String recordName, String extension) {
        if (grade == null) {
            return Printer.png(recording, settings);
        }
        var pages = grade.print(recording, settings, recordName);
        return extension.equals("." + grade.extension())
                ? pages
                : pages.stream().map(page -> Png.of(Digitizer.picture(page, 0))).toList();
    }

    private Recording fromStart(SignalSource whole) {
        long first = Math.round(startSeconds * whole.rateHz());
        if (!(startSeconds >= 0) || first >= whole.sampleCount()) {
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "--start must lie within the recording's %.1f s.",
                    whole.sampleCount() / whole.rateHz()));
        }
        whole.warnings().forEach(warning -> command.commandLine().getErr().println("Warning: " + warning));
        return whole.read(
                first, (int) Math.min(whole.sampleCount() - first, Math.round(SECONDS_READ * whole.rateHz())));
    }

    private PrintSettings settings(Recording recording) {
        try {
            boolean twelve = recording.leadNames().containsAll(LeadNames.TWELVE);
            boolean columns = !rhythm.isEmpty() || Printer.fillsPage(recording, speed);
            var usual = !twelve ? "strips" : columns ? "3x4+" + Math.max(1, rhythm.size()) : "12x1";
            var style = styleSeed == null ? PageStyle.USUAL : PageStyle.random(styleSeed);
            return new PrintSettings(
                    Layout.parse(layout == null ? usual : layout),
                    rhythm,
                    speed,
                    gain,
                    dpi,
                    header,
                    grid == null ? style : style.withGrid(grid, style.gridRgb()),
                    new Wear(tilt, blur, noise, jpeg, photocopy, seed));
        } catch (BadInputException e) {
            throw new ParameterException(command.commandLine(), e.getMessage(), e);
        }
    }
}
