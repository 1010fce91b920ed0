package org.fiducia.cli;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fiducia.core.BadInputException;
import org.fiducia.core.paper.DigitizerSettings;
import org.fiducia.core.paper.LeadHint;
import org.fiducia.core.paper.grid.GridMode;
import org.fiducia.core.paper.image.Pixel;
import org.fiducia.core.paper.image.PixelBox;
import org.fiducia.core.paper.layout.Layout;
import org.fiducia.core.paper.layout.LayoutHints;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code digitize} that become the digitizer's settings. */
final class DigitizeOptions {
    @Option(
            names = "--layout",
            paramLabel = "LAYOUT",
            description = "Rows by columns, as in 3x4+1 or 6x2+1-cabrera; or strips; or continued.")
    private @Nullable String layout;

    @Option(
            names = "--leads",
            paramLabel = "NAME",
            split = ",",
            description = "The leads' names, column after column and then the rhythm strips.")
    private List<String> leads = List.of();

    @Option(names = "--speed", paramLabel = "MM_PER_S", description = "The paper's speed.")
    private @Nullable Double speed;

    @Option(names = "--gain", paramLabel = "MM_PER_MV", description = "The height of 1 mV.")
    private @Nullable Double gain;

    @Option(names = "--dpi", paramLabel = "N", description = "Takes the scale from this resolution, not from the grid.")
    private @Nullable Double dpi;

    @Option(
            names = "--dpi-range",
            paramLabel = "PERCENT",
            description = "Looks for a grid whose scale is within this many percent of --dpi.")
    private @Nullable Double dpiRange;

    @Option(names = "--grid-box", paramLabel = "L,T,R,B", description = "A rectangle of clean grid, in pixels.")
    private @Nullable String gridBox;

    @Option(
            names = "--grid-line",
            paramLabel = "X,Y,X,Y[,MM]",
            description = "Two points on one grid line, and if known how far apart they are.")
    private @Nullable String gridLine;

    @Option(names = "--corners", paramLabel = "X,Y,X,Y,X,Y,X,Y", description = "The page's four corners, in pixels.")
    private @Nullable String corners;

    @Option(
            names = "--add-row",
            paramLabel = "X,Y",
            description = "A pixel on the baseline of a row that was missed; may be repeated.")
    private List<String> addedRows = List.of();

    @Option(
            names = "--remove-row",
            paramLabel = "X,Y",
            description = "A pixel on a line that is no row; may be repeated.")
    private List<String> removedRows = List.of();

    @Option(names = "--row-ends", paramLabel = "X,Y,X,Y", description = "The pixels at which one row begins and ends.")
    private @Nullable String rowEnds;

    @Option(
            names = "--columns",
            paramLabel = "successive|simultaneous",
            description = "Whether the columns follow one another in time.")
    private @Nullable String columns;

    @Option(
            names = "--anchor",
            paramLabel = "LEAD:X,Y",
            description = "A pixel that a lead must pass through; may be repeated.")
    private List<String> anchors = List.of();

    @Option(
            names = "--box",
            paramLabel = "LEAD:L,T,R,B",
            description = "The rectangle in which a lead is traced; may be repeated.")
    private List<String> boxes = List.of();

    @Option(names = "--rate", paramLabel = "HZ", description = "The sampling rate. Default: 500.")
    private double rate = DigitizerSettings.AUTOMATIC.rateHz();

    @Option(names = "--step", paramLabel = "UV", description = "The amplitude step in microvolts. Default: 1.")
    private double step = DigitizerSettings.AUTOMATIC.stepMicrovolts();

    @Option(names = "--read-header", description = "Reads the patient's details into NAME.json.")
    private boolean readHeader;

    @Option(
            names = "--header-box",
            paramLabel = "L,T,R,B",
            description = "Where --read-header reads. Default: above the traces.")
    private @Nullable String headerBox;

    /** @throws BadInputException if an option is malformed, or conflicts with another */
    DigitizerSettings settings() {
        if (headerBox != null && !readHeader) {
            throw new BadInputException("--header-box needs --read-header.");
        }
        var hints = Stream.concat(
                anchors.stream()
                        .map(anchor -> new LeadHint(
                                leadOf(anchor),
                                List.of(pixel(numbers("--anchor", coordinatesOf(anchor), 2, 2), 0)),
                                null)),
                boxes.stream().map(box -> new LeadHint(leadOf(box), List.of(), box("--box", coordinatesOf(box)))));
        return new DigitizerSettings(
                gridMode(),
                layout == null ? null : Layout.parse(layout),
                leads,
                speed,
                gain,
                hints.toList(),
                rate,
                step,
                readHeader,
                headerBox == null ? null : box("--header-box", headerBox),
                layoutHints());
    }

    private LayoutHints layoutHints() {
        if (columns != null && !List.of("successive", "simultaneous").contains(columns)) {
            throw new BadInputException("--columns must be successive or simultaneous.");
        }
        var ends = rowEnds == null ? null : numbers("--row-ends", rowEnds, 4, 4);
        return new LayoutHints(
                addedRows.stream()
                        .map(row -> pixel(numbers("--add-row", row, 2, 2), 0))
                        .toList(),
                removedRows.stream()
                        .map(row -> pixel(numbers("--remove-row", row, 2, 2), 0))
                        .toList(),
                ends == null ? null : pixel(ends, 0),
                ends == null ? null : pixel(ends, 2),
                columns == null ? null : columns.equals("simultaneous"));
    }

    private GridMode gridMode() {
        if (Stream.of(dpi, gridBox, gridLine, corners).filter(Objects::nonNull).count() > 1) {
            throw new BadInputException("Give only one of --dpi, --grid-box, --grid-line and --corners.");
        }
        if (dpi != null) {
            return dpiRange == null ? new GridMode.Exact(dpi) : new GridMode.Range(dpi, dpiRange);
        }
        if (dpiRange != null) {
            throw new BadInputException("--dpi-range needs --dpi.");
        }
        if (corners != null) {
            var points = numbers("--corners", corners, 8, 8);
            return new GridMode.Corners(
                    IntStream.range(0, 4).mapToObj(i -> pixel(points, 2 * i)).toList());
        }
        if (gridLine != null) {
            var line = numbers("--grid-line", gridLine, 4, 5);
            return new GridMode.TwoPoints(
                    pixel(line, 0), pixel(line, 2), line.length > 4 ? Double.valueOf(line[4]) : null);
        }
        return gridBox == null ? new GridMode.Automatic() : new GridMode.Rectangle(box("--grid-box", gridBox));
    }

    private static String leadOf(String hint) {
        if (hint.indexOf(':') < 1) {
            throw new BadInputException("'" + hint + "' must begin with a lead and a colon, as in V2:1200,840.");
        }
        return hint.substring(0, hint.indexOf(':'));
    }

    private static String coordinatesOf(String hint) {
        return hint.substring(hint.indexOf(':') + 1);
    }

    private static Pixel pixel(double[] numbers, int first) {
        return new Pixel(numbers[first], numbers[first + 1]);
    }

    private static PixelBox box(String option, String written) {
        var sides = numbers(option, written, 4, 4);
        return new PixelBox(sides[0], sides[1], sides[2], sides[3]);
    }

    private static double[] numbers(String option, String written, int least, int most) {
        var parts = written.split(",", -1);
        if (parts.length < least
                || parts.length > most
                || !Stream.of(parts).allMatch(part -> part.strip().matches("-?\\d+(\\.\\d+)?"))) {
            throw new BadInputException(
                    option + " needs " + least + " numbers with commas between them, not '" + written + "'.");
        }
        return Stream.of(parts).mapToDouble(Double::parseDouble).toArray();
    }
}
