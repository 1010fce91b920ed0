package org.fiducia.core.paper.text;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fiducia.core.paper.image.Lettering;
import org.fiducia.core.paper.image.Plane;
import org.fiducia.core.paper.numeric.Series;

/** Finds where each character of a line that has been read stands in its picture, and measures it there. Lengths are in heights of a capital. */
final class Glyphs {
    /** Drawn twice as wide, for finer widths. */
    private static final PrintedLine.Rendition FOR_MEASURING = new PrintedLine.Rendition(1, 0, 0, 22, 2);

    private static final double COLUMNS_PER_CAPITAL = FOR_MEASURING.capitalPixels() * FOR_MEASURING.stretch();
    private static final double WIDEST_GLYPH = 1.7;

    private static final double WIDEST_STROKE = 0.33;
    private static final double LEAST_SERIF = 0.08;

    /** The top of a 1 lies up to 0.12 to the left of its stem; with serifs, hardly at all. */
    private static final double LEAST_FLAG = 0.04;

    private static final double NO_FLAG = 0.02;

    /** Of its usual darkness. Even a blurred i is lighter than this between its stem and its dot. */
    private static final double LEAST_OF_A_STROKE = 0.8;

    /** How far fonts differ in a character's width. */
    private static final double WIDTH_SPREAD = 0.2;

    /** The costs of a placing, in squares of that spread. Ink is counted in squares of a capital's height. */
    private static final double PER_INK_LEFT_OUT = 60;

    private static final double PER_INK_CUT_THROUGH = 12;
    private static final double PER_WIDTH_OF_PAPER_INSIDE = 25;
    private static final double PER_MARK_DROPPED = 1.5;
    private static final double PER_TWIN_DROPPED = 3;
    private static final double PER_LETTER_DROPPED = 12;

    /** Of the font that PDFBox ships, in which a capital is 0.69 of the type's size. */
    private static final double[] USUAL_WIDTHS = Series.of(
            128,
            code -> code <= ' '
                    ? 0
                    : Lettering.outline(Character.toString(code), 0, 0, 1 / 0.69)
                            .getBounds2D()
                            .getWidth());

    /**
     * @param index in the text
     * @param to the column after its last
     */
    record Glyph(int index, int from, int to) {
        double width() {
            return (to - from) / COLUMNS_PER_CAPITAL;
        }

        double gapTo(Glyph next) {
            return (next.from - to) / COLUMNS_PER_CAPITAL;
        }
    }

    private final Plane picture;

    /** The share of each column, between the baseline and the capitals' top, that is inked. */
    private final double[] columns;

    Glyphs(PrintedLine line) {
        picture = line.drawn(FOR_MEASURING);
        columns = Series.of(
                picture.width(),
                x -> IntStream.range(row(1), row(0))
                        .mapToDouble(y -> ink(x, y))
                        .average()
                        .orElse(0));
    }

    /** The cheapest placing. Spaces and underscores get none, nor does a character for which there is no ink. */
    List<Glyph> of(String text) {
        double scale = Arrays.stream(columns).filter(ink -> ink > 0).count()
                / COLUMNS_PER_CAPITAL
                / Math.max(0.1, text.chars().mapToDouble(Glyphs::usualWidth).sum());
        var costs = new double[text.length() + 1][columns.length + 1];
        var starts = new int[text.length() + 1][columns.length + 1];
        for (int x = 1; x <= columns.length; x++) {
            costs[0][x] = costs[0][x - 1] + leavingOut(x - 1);
        }
        for (int i = 0; i < text.length(); i++) {
            place(scale * usualWidth(text.charAt(i)), dropping(text, i), costs[i], costs[i + 1], starts[i + 1]);
        }
        var glyphs = new ArrayDeque<Glyph>();
        for (int i = text.length(), x = columns.length; i > 0; ) {
            int start = starts[i][x];
            if (start < 0) {
                x--;
            } else {
                i--;
                if (start < x) {
                    glyphs.addFirst(new Glyph(i, start, x));
                }
                x = start;
            }
        }
        return List.copyOf(glyphs);
    }

    /** For each column, the least cost of all up to it with this character, and where that begins: -1 if it ended earlier. */
    private void place(double width, double dropping, double[] before, double[] costs, int[] starts) {
        for (int to = 0; to <= columns.length; to++) {
            costs[to] = before[to] + dropping;
            starts[to] = to;
            if (to > 0 && costs[to - 1] + leavingOut(to - 1) < costs[to]) {
                costs[to] = costs[to - 1] + leavingOut(to - 1);
                starts[to] = -1;
            }
            if (width == 0 || to == 0 || columns[to - 1] == 0) {
                continue;
            }
            double cost = cutting(to);
            for (int from = to - 1; from >= Math.max(0, to - WIDEST_GLYPH * COLUMNS_PER_CAPITAL); from--) {
                cost += columns[from] == 0 ? PER_WIDTH_OF_PAPER_INSIDE / COLUMNS_PER_CAPITAL : 0;
                double all = before[from]
                        + cost
                        + cutting(from)
                        + Series.square(((to - from) / COLUMNS_PER_CAPITAL - width) / WIDTH_SPREAD);
                if (columns[from] > 0 && all < costs[to]) {
                    costs[to] = all;
                    starts[to] = from;
                }
            }
        }
    }

    private double leavingOut(int x) {
        return PER_INK_LEFT_OUT * columns[x] / COLUMNS_PER_CAPITAL;
    }

    private double cutting(int x) {
        return x == 0 || x == columns.length ? 0 : PER_INK_CUT_THROUGH * Math.min(columns[x - 1], columns[x]);
    }

    /** Where Tesseract wavers between two characters that look alike, it often writes both. */
    private static double dropping(String text, int i) {
        char character = text.charAt(i);
        if (usualWidth(character) == 0) {
            return 0;
        }
        boolean twin = (i > 0 && LookAlikes.areTwins(character, text.charAt(i - 1)))
                || (i + 1 < text.length() && LookAlikes.areTwins(character, text.charAt(i + 1)));
        return !Character.isLetterOrDigit(character) ? PER_MARK_DROPPED : twin ? PER_TWIN_DROPPED : PER_LETTER_DROPPED;
    }

    private static double usualWidth(int character) {
        return character == '_' ? 0 : USUAL_WIDTHS[character < USUAL_WIDTHS.length ? character : 'e'];
    }

    /** Of an oval at half height, where no neighbour hangs over it. {@code NaN} if it touches one, or has a dot or a slash. */
    double ovalWidth(Glyph glyph) {
        int centre = (glyph.from + glyph.to) / 2;
        return isInked(centre, 0.4, 0.6) ? Double.NaN : toOutside(centre, -1) + toOutside(centre, 1);
    }

    private double toOutside(int centre, int step) {
        int inner = centre;
        while (inner >= 0 && inner < columns.length && !isInked(inner, 0.4, 0.6)) {
            inner += step;
        }
        int outer = inner;
        while (isInked(outer, 0.4, 0.6)) {
            outer += step;
        }
        return Math.abs(outer - inner) > WIDEST_STROKE * COLUMNS_PER_CAPITAL
                ? Double.NaN
                : (Math.abs(outer - centre) - 0.5) / COLUMNS_PER_CAPITAL;
    }

    /** Whether a stroke is a bare bar, or has a serif on both sides of its top. A 1 has neither. */
    boolean isCapitalI(Glyph glyph) {
        var stem = inkedColumns(glyph, 0.4, 0.6);
        var top = inkedColumns(glyph, 0.85, 1);
        double serif = LEAST_SERIF * COLUMNS_PER_CAPITAL;
        boolean bare = DoubleStream.of(0, 0.6, 0.8)
                .allMatch(low -> inkedColumns(glyph, low, low + 0.2).getCount() - stem.getCount() < serif);
        boolean serifed = top.getMax() - stem.getMax() > serif && stem.getMin() - top.getMin() > serif;
        return standsAlone(glyph) && Math.abs(flag(glyph)) < NO_FLAG && (bare || serifed);
    }

    /** Whether a stroke goes up to a capital's height with no gap under a dot. */
    boolean isUndotted(Glyph glyph) {
        var rows = Series.of(
                row(0.3) - row(0.92),
                y -> IntStream.range(glyph.from, glyph.to)
                        .mapToDouble(x -> 255 - picture.at(x, row(0.92) + y))
                        .max()
                        .orElse(0));
        return Series.quantile(rows, 0) > LEAST_OF_A_STROKE * Series.median(rows);
    }

    boolean hasFlag(Glyph glyph) {
        return standsAlone(glyph) && flag(glyph) > LEAST_FLAG;
    }

    private boolean standsAlone(Glyph glyph) {
        return cutting(glyph.from) + cutting(glyph.to) == 0;
    }

    private IntSummaryStatistics inkedColumns(Glyph glyph, double low, double high) {
        return IntStream.range(glyph.from, glyph.to)
                .filter(x -> isInked(x, low, high))
                .summaryStatistics();
    }

    private boolean isInked(int x, double low, double high) {
        return x >= 0
                && x < columns.length
                && IntStream.range(row(high), row(low))
                                .mapToDouble(y -> ink(x, y))
                                .sum()
                        > 0.5;
    }

    /** How far a stroke's top reaches to the left of its stem, on average, whatever its slant. */
    private double flag(Glyph glyph) {
        double stem = middle(glyph, 0.4, 0.6);
        double slant = stem - middle(glyph, 0.15, 0.35);
        return (stem + 1.4 * slant - middle(glyph, 0.7, 1)) / COLUMNS_PER_CAPITAL;
    }

    /** Whether a bar lies below the gap between two glyphs, and is not part of a rule that runs on under the line. */
    boolean isUnderscored(Glyph before, Glyph after) {
        return IntStream.range(row(0) + 1, Math.min(picture.height(), row(-PrintedLine.BELOW)))
                .anyMatch(y -> inkedShare(y, before.to, after.from) > 0.7 && inkedShare(y, 0, columns.length) < 0.25);
    }

    private double inkedShare(int y, int from, int to) {
        return IntStream.range(from, to).filter(x -> picture.at(x, y) < 180).count() / (double) (to - from);
    }

    /** The column of the ink's centre between two heights. */
    private double middle(Glyph glyph, double low, double high) {
        double sum = 0;
        double moment = 0;
        for (int y = row(high); y < row(low); y++) {
            for (int x = glyph.from; x < glyph.to; x++) {
                sum += ink(x, y);
                moment += x * ink(x, y);
            }
        }
        return moment / sum;
    }

    private double ink(int x, int y) {
        return Series.ramp(picture.at(x, y), 150, 60);
    }

    private static int row(double aboveBaseline) {
        return Series.round(FOR_MEASURING.baseline() - aboveBaseline * FOR_MEASURING.capitalPixels());
    }
}
