package org.fiducia.core.paper.text;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.image.ImageChannel;

/**
 * The image of one phrase, deskewed and trimmed, which can be rendered for OCR in several ways. Lengths are in cap
 * heights.
 */
final class TextLineImage {
    /** The input height of Tesseract's English network. */
    static final int HEIGHT_PIXELS = 36;

    /** Kept above the capitals, for accents. */
    private static final double TOP_MARGIN_CAPS = 0.15;

    /** Kept below the baseline, for descenders and underscores. */
    static final double BOTTOM_MARGIN_CAPS = 0.42;

    /** In a wider margin Tesseract reads dashes and dots that are not there. */
    private static final double SIDE_MARGIN_CAPS = 0.2;

    /** A colon, or a letter that touches a ruled line, lies outside the phrase's box but within this gap of it. */
    private static final double MAX_LETTER_GAP_CAPS = 0.5;

    /** 4 degrees. A label that was stuck on by hand is not parallel to the grid. */
    private static final double MAX_SLOPE_RATIO = 0.07;

    /** A pixel row with less than this fraction of the fullest row's ink lies above the letters. */
    private static final double SPARSE_ROW_FRACTION = 0.03;

    /** Of the strokes' darkness. Darker pixels are rendered black, so that uneven strokes become solid. */
    private static final double BLACK_FROM_FRACTION = 0.9;

    /** Width over height. A shorter phrase does not show its slope. */
    private static final int MIN_DESKEW_ASPECT_RATIO = 4;

    /** The slope can account for at most this much of the box's height; the rest is the letters. */
    private static final double MAX_RISE_FRACTION = 0.6;

    /** A low quantile of the rows' ink is the level of the background. */
    private static final double BACKGROUND_ROW_QUANTILE = 0.15;

    /** A column with this much ink well below the baseline is a vertical ruled line. */
    private static final double RULED_LINE_INK_FRACTION = 0.3;

    /** A column with this much ink at letter height is part of a character; a colon's dots reach it. */
    private static final double LETTER_INK_FRACTION = 0.15;

    /** A darkness of 255. Lighter pixels are paper or grid residue. */
    private static final int PAPER_LEVEL = 80;

    /** Darker pixels are fully ink. */
    private static final int INK_LEVEL = 200;

    /** Of the rendered image. Every pixel averages four points at least this far from its centre, against aliasing. */
    private static final double MIN_BLUR_PIXELS = 0.25;

    /** The baseline needs ink this many pixel rows above it, which a thin ruled line does not have. */
    private static final int MIN_LETTER_ROWS_PIXELS = 3;

    /** The margin is about one text height, and a descender or the lowest letter about a third of that. */
    private static final int MARGIN_TO_DESCENDER_RATIO = 3;

    /** A vertical ruled line is detected from this far below the baseline, where descenders end. */
    private static final double RULED_LINE_FROM_CAPS = 0.25;

    /** The height of the band in which it is detected. */
    private static final double RULED_LINE_BAND_CAPS = 1 / 3.0;

    /**
     * One way of rendering the line.
     *
     * @param gridRemoved the fraction of the grid that is subtracted
     * @param blur in cap heights; it fades lines that are thinner than the letters' strokes
     * @param whiteBelow the fraction of the strokes' darkness below which a pixel is rendered white
     * @param stretch the factor by which the text is widened
     */
    record RenderSettings(double gridRemoved, double blur, double whiteBelow, double capHeightPixels, double stretch) {
        /** Returns the y of the text's baseline, in pixels. */
        double baseline() {
            return (HEIGHT_PIXELS + capHeightPixels * (1 + TOP_MARGIN_CAPS - BOTTOM_MARGIN_CAPS)) / 2;
        }
    }

    private final int margin;
    private final ImageChannel asScanned;
    private final ImageChannel withoutGrid;
    private final double slope;
    private final int baselineRow;
    private final int capHeight;
    private final double left;
    private final double right;

    TextLineImage(TextCrop crop) {
        margin = crop.margin();
        asScanned = crop.asScanned();
        withoutGrid = crop.withoutGrid();
        slope = slope(withoutGrid.width() - 2 * margin, withoutGrid.height() - 2 * margin);
        var rows = inkByRow(slope);
        baselineRow = baselineRow(rows);
        capHeight = baselineRow - topRow(rows) + 1;
        left = outerColumn(margin, -1) - SIDE_MARGIN_CAPS * capHeight;
        right = outerColumn(withoutGrid.width() - 1 - margin, 1) + SIDE_MARGIN_CAPS * capHeight;
    }

    /** Renders the line dark on white, {@link #HEIGHT_PIXELS} pixels tall. */
    ImageChannel render(RenderSettings settings) {
        double down = capHeight / settings.capHeightPixels;
        double across = down / settings.stretch;
        double blur = Math.max(settings.blur * capHeight, down * MIN_BLUR_PIXELS);
        int width = (int) ((right - left) / across) + 1;
        var levels = new byte[width * HEIGHT_PIXELS];
        for (int i = 0; i < levels.length; i++) {
            int row = i / width;
            double x = left + i % width * across;
            double under = (row + 0.5 - settings.baseline()) * down;
            boolean outside = under > BOTTOM_MARGIN_CAPS * capHeight || under < -(1 + TOP_MARGIN_CAPS) * capHeight;
            double y = baselineRow + 0.5 + under + verticalOffset(slope, x);
            double darkness = outside
                    ? 0
                    : (settings.gridRemoved * blurred(withoutGrid, x, y, blur)
                                    + (1 - settings.gridRemoved) * blurred(asScanned, x, y, blur))
                            / 255;
            levels[i] = (byte)
                    ArrayMath.round(255 * (1 - ArrayMath.ramp(darkness, settings.whiteBelow, BLACK_FROM_FRACTION)));
        }
        return new ImageChannel(width, HEIGHT_PIXELS, levels);
    }

    /** Returns the slope that gives the sharpest horizontal projection profile. */
    private double slope(double width, double height) {
        int maxRise = width < MIN_DESKEW_ASPECT_RATIO * height
                ? 0
                : (int) Math.min(MAX_SLOPE_RATIO * width, MAX_RISE_FRACTION * height);
        var sharpness = ArrayMath.tabulate(2 * maxRise + 1, i -> sharpness(inkByRow((i - maxRise) / width)));
        return (ArrayMath.indexOfMax(sharpness) - maxRise) / width;
    }

    private static double sharpness(double[] rows) {
        return IntStream.range(2, rows.length)
                .mapToDouble(y -> ArrayMath.square(rows[y] - rows[y - 2]))
                .sum();
    }

    private double[] inkByRow(double lineSlope) {
        var rows = new double[withoutGrid.height()];
        for (int x = margin; x < withoutGrid.width() - margin; x++) {
            int offset = ArrayMath.round(verticalOffset(lineSlope, x));
            for (int y = 0; y < rows.length; y++) {
                rows[y] += inkAt(x, y + offset);
            }
        }
        return rows;
    }

    /**
     * Returns the row after which the ink drops most. The rows before it must have ink too, which excludes a ruled
     * line.
     */
    private int baselineRow(double[] rows) {
        return IntStream.range(margin + 2, rows.length - margin + 1)
                .boxed()
                .max(Comparator.comparingDouble(y -> rows[y] / 2
                        + Math.min(rows[y - MIN_LETTER_ROWS_PIXELS], rows[y - 1])
                        - rows[y + 1]
                        - 2 * ArrayMath.median(rows, y + 1, y + 1 + margin / MARGIN_TO_DESCENDER_RATIO)))
                .orElse(margin);
    }

    private int topRow(double[] rows) {
        double sparse = ArrayMath.quantile(rows, BACKGROUND_ROW_QUANTILE)
                + SPARSE_ROW_FRACTION * rows[ArrayMath.indexOfMax(rows)];
        int top = baselineRow - margin / MARGIN_TO_DESCENDER_RATIO;
        while (top > margin && rows[top - 1] > sparse) {
            top--;
        }
        return top;
    }

    /** Returns the phrase's outermost column, searching outward from one end of its box. */
    private int outerColumn(int ofBox, int step) {
        int end = ofBox;
        for (int x = ofBox;
                x > 0 && x < withoutGrid.width() && Math.abs(x - end) <= MAX_LETTER_GAP_CAPS * capHeight;
                x += step) {
            boolean ruled = inkedFraction(x, baselineRow + (int) (RULED_LINE_FROM_CAPS * capHeight), (int)
                            (RULED_LINE_BAND_CAPS * capHeight))
                    > RULED_LINE_INK_FRACTION;
            end = !ruled && inkedFraction(x, baselineRow - capHeight + 1, capHeight) > LETTER_INK_FRACTION ? x : end;
        }
        return end;
    }

    /** Returns the inked fraction of part of a pixel column. */
    private double inkedFraction(int x, int top, int count) {
        int from = top + ArrayMath.round(verticalOffset(slope, x));
        return IntStream.range(from, from + count)
                .mapToDouble(y -> inkAt(x, y))
                .average()
                .orElse(0);
    }

    private double inkAt(int x, int y) {
        return ArrayMath.ramp(
                withoutGrid.at(x, ArrayMath.clamp(y, 0, withoutGrid.height() - 1)), PAPER_LEVEL, INK_LEVEL);
    }

    private double verticalOffset(double lineSlope, double x) {
        return lineSlope * (x - withoutGrid.width() / 2.0);
    }

    private static double blurred(ImageChannel source, double x, double y, double radius) {
        float before = (float) (x - radius);
        float after = (float) (x + radius);
        float above = (float) (y - radius);
        float below = (float) (y + radius);
        return (source.bicubic(before, above)
                        + source.bicubic(after, above)
                        + source.bicubic(before, below)
                        + source.bicubic(after, below))
                / 4;
    }
}
