package org.fiducia.core.paper.text;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.fiducia.core.paper.image.Plane;
import org.fiducia.core.paper.numeric.Series;

/** One phrase, levelled and trimmed, to be drawn in several ways. Lengths are in heights of a capital. */
final class PrintedLine {
    /** In pixels: the height at which Tesseract's English network takes a line. */
    static final int HEIGHT = 36;

    /** What is kept around the letters: accents above, tails and underscores below. */
    private static final double ABOVE = 0.15;

    static final double BELOW = 0.42;

    /** In a wider margin Tesseract sees dashes and dots. */
    private static final double BESIDE = 0.2;

    /** A colon, or a letter that touches a rule, lies outside the phrase's box but no further than this from its neighbour. */
    private static final double WIDEST_LETTER_GAP = 0.5;

    /** A label that was stuck on by hand is not level with the grid: slopes are tried up to 4 degrees. */
    private static final double STEEPEST = 0.07;

    /** A row of pixels with less than this share of the fullest row's ink lies above the letters. */
    private static final double SPARSE_ROW = 0.03;

    /**
     * One way of drawing the line.
     *
     * @param gridRemoved how much of the grid's pattern is subtracted
     * @param blur lines that are thinner than the letters' strokes fade with it
     * @param whiteBelow the share of the strokes' darkness up to which all is taken for paper
     * @param stretch how much wider than printed
     */
    record Rendition(double gridRemoved, double blur, double whiteBelow, double capitalPixels, double stretch) {
        /** How far from the top the letters stand, in pixels. */
        double baseline() {
            return (HEIGHT + capitalPixels * (1 + ABOVE - BELOW)) / 2;
        }
    }

    private final int margin;
    private final Plane asScanned;
    private final Plane withoutGrid;
    private final double slope;
    private final int foot;
    private final int capital;
    private final double left;
    private final double right;

    PrintedLine(Cutting cutting) {
        margin = cutting.margin();
        asScanned = cutting.asScanned();
        withoutGrid = cutting.withoutGrid();
        slope = slope(withoutGrid.width() - 2 * margin, withoutGrid.height() - 2 * margin);
        var rows = inkByRow(slope);
        foot = foot(rows);
        capital = foot - head(rows) + 1;
        left = end(margin, -1) - BESIDE * capital;
        right = end(withoutGrid.width() - 1 - margin, 1) + BESIDE * capital;
    }

    /** Dark on white, {@link #HEIGHT} pixels tall. */
    Plane drawn(Rendition how) {
        double down = capital / how.capitalPixels;
        double across = down / how.stretch;
        double blur = Math.max(how.blur * capital, down / 4);
        int width = (int) ((right - left) / across) + 1;
        var levels = new byte[width * HEIGHT];
        for (int i = 0; i < levels.length; i++) {
            int row = i / width;
            double x = left + i % width * across;
            double under = (row + 0.5 - how.baseline()) * down;
            boolean beyond = under > BELOW * capital || under < -(1 + ABOVE) * capital;
            double y = foot + 0.5 + under + drop(slope, x);
            double darkness = beyond
                    ? 0
                    : (how.gridRemoved * blurred(withoutGrid, x, y, blur)
                                    + (1 - how.gridRemoved) * blurred(asScanned, x, y, blur))
                            / 255;
            levels[i] = (byte) Series.round(255 * (1 - Series.ramp(darkness, how.whiteBelow, 0.9)));
        }
        return new Plane(width, HEIGHT, levels);
    }

    /** That along which the tops and feet of the letters are sharpest. A short word does not tell. */
    private double slope(double width, double height) {
        int most = width < 4 * height ? 0 : (int) Math.min(STEEPEST * width, 0.6 * height);
        var sharpness = Series.of(2 * most + 1, i -> sharpness(inkByRow((i - most) / width)));
        return (Series.indexOfMax(sharpness) - most) / width;
    }

    private static double sharpness(double[] rows) {
        return IntStream.range(2, rows.length)
                .mapToDouble(y -> Series.square(rows[y] - rows[y - 2]))
                .sum();
    }

    private double[] inkByRow(double along) {
        var rows = new double[withoutGrid.height()];
        for (int x = margin; x < withoutGrid.width() - margin; x++) {
            int drop = Series.round(drop(along, x));
            for (int y = 0; y < rows.length; y++) {
                rows[y] += inkAt(x, y + drop);
            }
        }
        return rows;
    }

    /** The row after which the ink falls off most. It must be full for a few rows before, which a rule is not. */
    private int foot(double[] rows) {
        return IntStream.range(margin + 2, rows.length - margin + 1)
                .boxed()
                .max(Comparator.comparingDouble(y -> rows[y] / 2
                        + Math.min(rows[y - 3], rows[y - 1])
                        - rows[y + 1]
                        - 2 * Series.median(rows, y + 1, y + 1 + margin / 3)))
                .orElse(margin);
    }

    private int head(double[] rows) {
        double sparse = Series.quantile(rows, 0.15) + SPARSE_ROW * rows[Series.indexOfMax(rows)];
        int head = foot - margin / 3;
        while (head > margin && rows[head - 1] > sparse) {
            head--;
        }
        return head;
    }

    /** The last column of the phrase, going on from one end of its box. */
    private int end(int ofBox, int step) {
        int end = ofBox;
        for (int x = ofBox;
                x > 0 && x < withoutGrid.width() && Math.abs(x - end) <= WIDEST_LETTER_GAP * capital;
                x += step) {
            boolean ruled = inkIn(x, foot + capital / 4, capital / 3) > 0.3;
            end = !ruled && inkIn(x, foot - capital + 1, capital) > 0.15 ? x : end;
        }
        return end;
    }

    /** The share of a column's rows that is inked. */
    private double inkIn(int x, int top, int count) {
        int from = top + Series.round(drop(slope, x));
        return IntStream.range(from, from + count)
                .mapToDouble(y -> inkAt(x, y))
                .average()
                .orElse(0);
    }

    private double inkAt(int x, int y) {
        return Series.ramp(withoutGrid.at(x, Series.clamp(y, 0, withoutGrid.height() - 1)), 80, 200);
    }

    private double drop(double along, double x) {
        return along * (x - withoutGrid.width() / 2.0);
    }

    private static double blurred(Plane source, double x, double y, double radius) {
        float before = (float) (x - radius);
        float after = (float) (x + radius);
        float above = (float) (y - radius);
        float below = (float) (y + radius);
        return (source.cubic(before, above)
                        + source.cubic(after, above)
                        + source.cubic(before, below)
                        + source.cubic(after, below))
                / 4;
    }
}
