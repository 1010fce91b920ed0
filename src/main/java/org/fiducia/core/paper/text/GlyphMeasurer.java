package org.fiducia.core.paper.text;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.image.ImageChannel;
import org.fiducia.core.paper.image.TextOutlines;

/** Aligns the characters of recognised text with its image, and measures their shapes. Lengths are in cap heights. */
final class GlyphMeasurer {
    /** Rendered at twice the width, so that widths are measured more finely. */
    private static final TextLineImage.RenderSettings FOR_MEASURING = new TextLineImage.RenderSettings(1, 0, 0, 22, 2);

    private static final double COLUMNS_PER_CAP_HEIGHT = FOR_MEASURING.capHeightPixels() * FOR_MEASURING.stretch();

    /** Wider than a W, which limits the search. */
    private static final double MAX_GLYPH_WIDTH_CAPS = 1.7;

    /** A wider run of ink is two characters that touch. */
    private static final double MAX_STROKE_WIDTH_CAPS = 0.33;

    /** A smaller overhang is blur, not a serif. */
    private static final double MIN_SERIF_CAPS = 0.08;

    /**
     * The flag is the stroke at the top left of a 1. It moves the top's centre left by up to 0.12, or with serifs
     * hardly at all.
     */
    private static final double MIN_FLAG_CAPS = 0.04;

    /** A top whose centre is offset by less than this has no flag. */
    private static final double MAX_SYMMETRIC_OFFSET_CAPS = 0.02;

    /** Of the stroke's median darkness. Even a blurred i is lighter than this between its stem and its dot. */
    private static final double MIN_UNBROKEN_DARKNESS_FRACTION = 0.8;

    /** How much a character's width varies between fonts. The costs below are in units of its square. */
    private static final double WIDTH_SD_CAPS = 0.2;

    /** For each square cap height of ink that belongs to no character. */
    private static final double UNASSIGNED_INK_COST = 60;

    /** For each cap height of ink at a boundary between two characters. It is low, since letters can touch. */
    private static final double CUT_THROUGH_INK_COST = 12;

    /** For each cap height of blank columns inside a character. */
    private static final double INNER_GAP_COST = 25;

    /** For punctuation without ink. It is low, since Tesseract often reads specks as punctuation. */
    private static final double DROPPED_PUNCTUATION_COST = 1.5;

    /** For a character beside a confusable one. If Tesseract is unsure between two, it often writes both. */
    private static final double DROPPED_DUPLICATE_COST = 3;

    /** For any other character without ink, which is rare. */
    private static final double DROPPED_LETTER_COST = 12;

    /** Of the font that PDFBox ships. */
    private static final double CAP_HEIGHT_TO_FONT_SIZE_RATIO = 0.69;

    /** The widths of the ASCII characters in the font that PDFBox ships. */
    private static final double[] TYPICAL_WIDTHS_CAPS = ArrayMath.tabulate(
            128,
            code -> code <= ' '
                    ? 0
                    : TextOutlines.outline(Character.toString(code), 0, 0, 1 / CAP_HEIGHT_TO_FONT_SIZE_RATIO)
                            .getBounds2D()
                            .getWidth());

    /** Avoids a division by zero for text that has only spaces. */
    private static final double MIN_TEXT_WIDTH_CAPS = 0.1;

    /** The bottom of the band at half height, where a character has no serif and no neighbour overhangs it. */
    private static final double MIDDLE_FROM_CAPS = 0.4;

    /** The top of that band. */
    private static final double MIDDLE_TO_CAPS = 0.6;

    /** A top serif lies above this height. */
    private static final double TOP_SERIF_FROM_CAPS = 0.85;

    /** The bottoms of the bands in which a foot serif, a flag or a top serif would widen a stem. */
    private static final double[] SERIF_BANDS_FROM_CAPS = {0, 0.6, 0.8};

    /** The height of those bands. */
    private static final double SERIF_BAND_CAPS = 0.2;

    /** The gap under the dot of an i is searched for from this height, which is on the stem. */
    private static final double DOT_GAP_FROM_CAPS = 0.3;

    /** The search ends at this height, just below the top of an l. */
    private static final double DOT_GAP_TO_CAPS = 0.92;

    /** The bottom of a second band on the stem, above any foot serif, which gives the slant. */
    private static final double LOWER_STEM_FROM_CAPS = 0.15;

    /** The top of that band. */
    private static final double LOWER_STEM_TO_CAPS = 0.35;

    /** The flag of a 1 lies above this height. */
    private static final double FLAG_FROM_CAPS = 0.7;

    /** The flag's band is 0.35 above the middle one, and the lower band 0.25 below it. */
    private static final double SLANT_EXTRAPOLATION_RATIO = 1.4;

    /** A column has ink in a band if it has more than half a pixel of it. */
    private static final double MIN_INKED_PIXELS = 0.5;

    /** An underscore fills at least this much of the gap between two characters. */
    private static final double MIN_UNDERSCORE_FRACTION = 0.7;

    /** A pixel row with more ink than this over the whole phrase is a ruled line. */
    private static final double MAX_UNDERSCORE_ROW_FRACTION = 0.25;

    /** A grey level of 255. It is lighter than that of a stroke, since an underscore is thin. */
    private static final int UNDERSCORE_LEVEL = 180;

    /** A grey level of 255. Lighter pixels are paper or the blurred edge of a stroke. */
    private static final int PAPER_LEVEL = 150;

    /** Darker pixels are fully ink. */
    private static final int INK_LEVEL = 60;

    /**
     * @param index in the text
     * @param to the column after its last
     */
    record Glyph(int index, int from, int to) {
        double width() {
            return (to - from) / COLUMNS_PER_CAP_HEIGHT;
        }

        double gapTo(Glyph next) {
            return (next.from - to) / COLUMNS_PER_CAP_HEIGHT;
        }
    }

    private final ImageChannel image;

    /** The inked fraction of each pixel column, between the baseline and the cap height. */
    private final double[] columnInk;

    GlyphMeasurer(TextLineImage line) {
        image = line.render(FOR_MEASURING);
        columnInk = ArrayMath.tabulate(
                image.width(),
                x -> IntStream.range(row(1), row(0))
                        .mapToDouble(y -> ink(x, y))
                        .average()
                        .orElse(0));
    }

    /** Returns the minimum-cost alignment. Spaces, underscores and characters without ink get no glyph. */
    List<Glyph> align(String text) {
        double scale = Arrays.stream(columnInk).filter(ink -> ink > 0).count()
                / COLUMNS_PER_CAP_HEIGHT
                / Math.max(
                        MIN_TEXT_WIDTH_CAPS,
                        text.chars().mapToDouble(GlyphMeasurer::typicalWidth).sum());
        var costs = new double[text.length() + 1][columnInk.length + 1];
        var starts = new int[text.length() + 1][columnInk.length + 1];
        for (int x = 1; x <= columnInk.length; x++) {
            costs[0][x] = costs[0][x - 1] + unassignedCost(x - 1);
        }
        for (int i = 0; i < text.length(); i++) {
            alignCharacter(
                    scale * typicalWidth(text.charAt(i)), dropCost(text, i), costs[i], costs[i + 1], starts[i + 1]);
        }
        var glyphs = new ArrayDeque<Glyph>();
        for (int i = text.length(), x = columnInk.length; i > 0; ) {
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

    /**
     * For each column, finds the lowest cost up to it with this character, and where the character starts: -1 if it
     * ended earlier.
     */
    private void alignCharacter(double width, double dropCost, double[] before, double[] costs, int[] starts) {
        for (int to = 0; to <= columnInk.length; to++) {
            costs[to] = before[to] + dropCost;
            starts[to] = to;
            if (to > 0 && costs[to - 1] + unassignedCost(to - 1) < costs[to]) {
                costs[to] = costs[to - 1] + unassignedCost(to - 1);
                starts[to] = -1;
            }
            if (width == 0 || to == 0 || columnInk[to - 1] == 0) {
                continue;
            }
            double cost = cutCost(to);
            for (int from = to - 1; from >= Math.max(0, to - MAX_GLYPH_WIDTH_CAPS * COLUMNS_PER_CAP_HEIGHT); from--) {
                cost += columnInk[from] == 0 ? INNER_GAP_COST / COLUMNS_PER_CAP_HEIGHT : 0;
                double all = before[from]
                        + cost
                        + cutCost(from)
                        + ArrayMath.square(((to - from) / COLUMNS_PER_CAP_HEIGHT - width) / WIDTH_SD_CAPS);
                if (columnInk[from] > 0 && all < costs[to]) {
                    costs[to] = all;
                    starts[to] = from;
                }
            }
        }
    }

    private double unassignedCost(int x) {
        return UNASSIGNED_INK_COST * columnInk[x] / COLUMNS_PER_CAP_HEIGHT;
    }

    private double cutCost(int x) {
        return x == 0 || x == columnInk.length ? 0 : CUT_THROUGH_INK_COST * Math.min(columnInk[x - 1], columnInk[x]);
    }

    private static double dropCost(String text, int i) {
        char character = text.charAt(i);
        if (typicalWidth(character) == 0) {
            return 0;
        }
        boolean besideConfusable = ConfusableCharacters.hasConfusableNeighbour(text, i);
        return !Character.isLetterOrDigit(character)
                ? DROPPED_PUNCTUATION_COST
                : besideConfusable ? DROPPED_DUPLICATE_COST : DROPPED_LETTER_COST;
    }

    private static double typicalWidth(int character) {
        return character == '_' ? 0 : TYPICAL_WIDTHS_CAPS[character < TYPICAL_WIDTHS_CAPS.length ? character : 'e'];
    }

    /**
     * Returns the width of an O or a 0 at half height; {@code NaN} if it touches a neighbour, or has a dot or a slash.
     */
    double ovalWidth(Glyph glyph) {
        int centre = (glyph.from + glyph.to) / 2;
        return isInked(centre, MIDDLE_FROM_CAPS, MIDDLE_TO_CAPS)
                ? Double.NaN
                : distanceToOuterEdge(centre, -1) + distanceToOuterEdge(centre, 1);
    }

    private double distanceToOuterEdge(int centre, int step) {
        int inner = centre;
        while (inner >= 0 && inner < columnInk.length && !isInked(inner, MIDDLE_FROM_CAPS, MIDDLE_TO_CAPS)) {
            inner += step;
        }
        int outer = inner;
        while (isInked(outer, MIDDLE_FROM_CAPS, MIDDLE_TO_CAPS)) {
            outer += step;
        }
        return Math.abs(outer - inner) > MAX_STROKE_WIDTH_CAPS * COLUMNS_PER_CAP_HEIGHT
                ? Double.NaN
                : (Math.abs(outer - centre) - 0.5) / COLUMNS_PER_CAP_HEIGHT;
    }

    /** Whether a stroke is a plain bar, or has a serif on both sides of its top. A 1 is neither. */
    boolean isCapitalI(Glyph glyph) {
        var stem = inkedColumns(glyph, MIDDLE_FROM_CAPS, MIDDLE_TO_CAPS);
        var top = inkedColumns(glyph, TOP_SERIF_FROM_CAPS, 1);
        double serif = MIN_SERIF_CAPS * COLUMNS_PER_CAP_HEIGHT;
        boolean plainBar = DoubleStream.of(SERIF_BANDS_FROM_CAPS)
                .allMatch(low -> inkedColumns(glyph, low, low + SERIF_BAND_CAPS).getCount() - stem.getCount() < serif);
        boolean serifed = top.getMax() - stem.getMax() > serif && stem.getMin() - top.getMin() > serif;
        return touchesNoNeighbour(glyph)
                && Math.abs(flagOffset(glyph)) < MAX_SYMMETRIC_OFFSET_CAPS
                && (plainBar || serifed);
    }

    /** Whether a stroke reaches the cap height without the gap that an i has under its dot. */
    boolean isUndotted(Glyph glyph) {
        var rows = ArrayMath.tabulate(
                row(DOT_GAP_FROM_CAPS) - row(DOT_GAP_TO_CAPS),
                y -> IntStream.range(glyph.from, glyph.to)
                        .mapToDouble(x -> 255 - image.at(x, row(DOT_GAP_TO_CAPS) + y))
                        .max()
                        .orElse(0));
        return ArrayMath.quantile(rows, 0) > MIN_UNBROKEN_DARKNESS_FRACTION * ArrayMath.median(rows);
    }

    boolean hasFlag(Glyph glyph) {
        return touchesNoNeighbour(glyph) && flagOffset(glyph) > MIN_FLAG_CAPS;
    }

    private boolean touchesNoNeighbour(Glyph glyph) {
        return cutCost(glyph.from) + cutCost(glyph.to) == 0;
    }

    private IntSummaryStatistics inkedColumns(Glyph glyph, double low, double high) {
        return IntStream.range(glyph.from, glyph.to)
                .filter(x -> isInked(x, low, high))
                .summaryStatistics();
    }

    private boolean isInked(int x, double low, double high) {
        return x >= 0
                && x < columnInk.length
                && IntStream.range(row(high), row(low))
                                .mapToDouble(y -> ink(x, y))
                                .sum()
                        > MIN_INKED_PIXELS;
    }

    /** Returns how far the centre of a stroke's top lies to the left of its stem, corrected for slant. */
    private double flagOffset(Glyph glyph) {
        double stem = centroidX(glyph, MIDDLE_FROM_CAPS, MIDDLE_TO_CAPS);
        double slant = stem - centroidX(glyph, LOWER_STEM_FROM_CAPS, LOWER_STEM_TO_CAPS);
        return (stem + SLANT_EXTRAPOLATION_RATIO * slant - centroidX(glyph, FLAG_FROM_CAPS, 1))
                / COLUMNS_PER_CAP_HEIGHT;
    }

    /** Whether there is a bar below the gap between two glyphs that is not part of a ruled line. */
    boolean isUnderscored(Glyph before, Glyph after) {
        return IntStream.range(row(0) + 1, Math.min(image.height(), row(-TextLineImage.BOTTOM_MARGIN_CAPS)))
                .anyMatch(y -> inkedFraction(y, before.to, after.from) > MIN_UNDERSCORE_FRACTION
                        && inkedFraction(y, 0, columnInk.length) < MAX_UNDERSCORE_ROW_FRACTION);
    }

    private double inkedFraction(int y, int from, int to) {
        return IntStream.range(from, to)
                        .filter(x -> image.at(x, y) < UNDERSCORE_LEVEL)
                        .count()
                / (double) (to - from);
    }

    /** Returns the x of the ink's centroid between two heights. */
    private double centroidX(Glyph glyph, double low, double high) {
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
        return ArrayMath.ramp(image.at(x, y), PAPER_LEVEL, INK_LEVEL);
    }

    private static int row(double aboveBaseline) {
        return ArrayMath.round(FOR_MEASURING.baseline() - aboveBaseline * FOR_MEASURING.capHeightPixels());
    }
}
