package org.fiducia.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.fiducia.core.BadInputException;
import org.fiducia.core.ecg.LeadNames;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.formats.signal.SignalFiles;
import org.fiducia.core.formats.signal.SignalFormat;
import org.fiducia.core.formats.signal.SignalSource;
import org.fiducia.core.paper.layout.Layout;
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

@Command(name = "print", description = "Draws a recording as an ECG page.", sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class PrintCommand implements Callable<Integer> {
    /** More than a page holds at the slowest speed. */
    private static final double SECONDS_READ = 60;

    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "RECORD", description = "A signal file.")
    private Path source;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            required = true,
            description = "A .png or .pdf. A second page in PNG is NAME-2.png.")
    private Path file;

    @Option(
            names = "--layout",
            paramLabel = "LAYOUT",
            description =
                    "3x4, 6x2, 6x1, 12x1 or strips, as in 6x2+1-cabrera. Default: 3x4+1, or strips without the twelve leads.")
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
        var name = String.valueOf(file.getFileName());
        if (!name.matches("(?i).+\\.(png|pdf)")) {
            throw new ParameterException(command.commandLine(), "--out must end in .png or .pdf.");
        }
        var stem = name.substring(0, name.length() - ".png".length());
        var recording = fromStart(scale.open(source));
        var settings = settings(recording);
        var pages = name.matches("(?i).*pdf")
                ? List.of(Printer.pdf(recording, settings))
                : Printer.png(recording, settings);

        try (var out = OutputFolder.containing(
                file, Stream.of(source).filter(Files::exists).toList())) {
            for (int page = 0; page < pages.size(); page++) {
                out.add(page == 0 ? name : stem + "-" + (page + 1) + ".png", pages.get(page));
            }
            if (truth) {
                var shown = SignalFiles.toBytes(Printer.shown(recording, settings), SignalFormat.CSV, "truth");
                out.add(stem + ".truth.csv", shown.values().iterator().next());
            }
            out.publish();
        }
        command.commandLine()
                .getOut()
                .println("Written to " + file + (pages.size() > 1 ? " and the pages beside it." : "."));
        return Fiducia.DONE;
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
            var usual = twelve ? "3x4+" + Math.max(1, rhythm.size()) : "strips";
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
