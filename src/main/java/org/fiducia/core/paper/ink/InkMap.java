package org.fiducia.core.paper.ink;

import java.util.Arrays;
import java.util.BitSet;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.image.PageTimeLimit;

/**
 * Classifies the pixels of a rectified page as ink or background, after subtracting the grid. Fractions are of the
 * ink's typical darkness unless stated otherwise.
 */
public final class InkMap {
    /** A noisier page is blurred before ink is detected. */
    private static final double MAX_NOISE_FRACTION = 0.22;

    /** Limits the detail that denoising can cost. */
    private static final int MAX_BLUR_PASSES = 3;

    /** If a blur leaves more of the noise than this, the noise is not fine-grained, and blurring only loses detail. */
    private static final double MAX_NOISE_RATIO_AFTER_BLUR = 0.85;

    /** Of the noise level, which is measured near its extreme. Ink is detected from here upward. */
    private static final double NOISE_THRESHOLD_FRACTION = 0.65;

    /** Steep strokes can be far fainter than the baseline, but anything fainter than this is never ink. */
    private static final double MIN_INK_FRACTION = 0.05;

    /** The widest range of darkness over which the confidence in ink rises from 0 to 1. */
    private static final double MAX_RAMP_FRACTION = 0.2;

    /** Of a grid line's darkness. A line varies this much along its length, so this much excess is not ink. */
    private static final double GRID_VARIATION_FRACTION = 0.15;

    /** A grid line darker than this hides the ink under it. */
    private static final double HIDING_GRID_FRACTION = 0.7;

    /** Ink under a dark grid line is inferred from the pixels this far to both sides. */
    private static final double MAX_GRID_LINE_WIDTH_MM = 0.35;

    /** About half a pen's width: the smoothing that leaves one maximum across a stroke. */
    private static final double RIDGE_RADIUS_MM = 0.12;

    /** A ridge's flanks are sampled at this distance, outside any stroke. */
    private static final double RIDGE_FLANK_MM = 0.6;

    /** In grey levels of 255: a page whose ink is fainter than this is blank. */
    private static final int MIN_INK_LEVELS = 20;

    /** The stored value for a confidence of 1. A pixel is ink from half of it upward. */
    private static final int FULL_CONFIDENCE = 100;

    /** The bit of a stored confidence that marks a pixel under a dark grid line. */
    private static final int HIDDEN_FLAG = 0x80;

    /** Within its limits, the ramp of confidence is slightly wider than the noise. */
    private static final double RAMP_TO_NOISE_RATIO = 1.2;

    /** On a clean page the ramp narrows by up to this ratio, so that faint strokes are still found. */
    private static final int MAX_TO_MIN_RAMP_RATIO = 3;

    /** Resampling spreads any line over its neighbouring pixel, at any resolution. */
    private static final int MIN_GRID_LINE_WIDTH_PIXELS = 2;

    /** A ridge must be this many times as dark as one of its flanks, which separates a stroke from a dark area. */
    private static final int MIN_RIDGE_TO_FLANK_RATIO = 2;

    /** In grey levels of 255. Any scanner adds more noise. */
    private static final int MAX_DRAWN_NOISE_LEVELS = 3;

    private final Rectification rectification;
    private final int height;
    private final InkContrast original;
    private final InkContrast denoised;
    private final int hidingGridLevel;
    private final byte[] confidence;
    private final byte[] zeroColumn;
    private final BitSet ridges;

    /** On paper without a grid, the subtracted background is the paper's own level. */
    public InkMap(RectifiedPage rectified) {
        this(rectified.rectification(), rectified.darkness(), GridBackground.of(rectified));
    }

    private InkMap(Rectification rectification, byte[] darkness, byte[] grid) {
        PageTimeLimit.check();
        this.rectification = rectification;
        height = rectification.height();
        original = InkContrast.of(darkness, grid, height);
        denoised = denoise(original);
        hidingGridLevel = (int) (HIDING_GRID_FRACTION * denoised.inkLevel());
        confidence = new byte[grid.length];
        zeroColumn = new byte[height];
        ridges = new BitSet(grid.length);
        for (int x = 1; x < width() - 1; x++) {
            computeConfidence(x * height);
        }
        markRidgesAndFillHidden();

        RuledLines.erase(this);
    }

    /** Only for {@link FaintStrokes}, before the map is shared. */
    void confirmStroke(int x, int y) {
        int at = x * height + y;
        // A contour goes out along one column and returns along the next.
        for (int side = x > 0 ? -1 : 0; side <= (x < width() - 1 ? 1 : 0); side++) {
            confidence[at + side * height] = (byte) ((confidence[at + side * height] & HIDDEN_FLAG) | FULL_CONFIDENCE);
        }
        ridges.set(at);
    }

    BitSet ridges() {
        return ridges;
    }

    /** Only for {@link RuledLines}, before the map is shared. A pixel outside the page is ignored. */
    void erase(int x, int y) {
        if (x >= 0 && y >= 0 && x < width() && y < height) {
            confidence[x * height + y] = 0;
            ridges.clear(x * height + y);
        }
    }

    private InkMap(InkMap other) {
        rectification = other.rectification;
        height = other.height;
        original = other.original;
        denoised = other.denoised;
        hidingGridLevel = other.hidingGridLevel;
        confidence = other.confidence.clone();
        zeroColumn = other.zeroColumn;
        ridges = (BitSet) other.ridges.clone();
    }

    InkMap copy() {
        return new InkMap(this);
    }

    /** Removes a shear of the print relative to its grid, given in pixels to the right for each pixel down. */
    public InkMap unsheared(double shear) {
        return new InkMap(
                rectification.sheared(shear), unsheared(original.darkness(), shear), unsheared(original.grid(), shear));
    }

    private byte[] unsheared(byte[] levels, double shear) {
        var result = new byte[levels.length];
        for (int at = 0; at < levels.length; at++) {
            double shift = shear * (at % height - height / 2.0);
            int whole = (int) Math.floor(shift);
            int from = at + whole * height;
            if (from >= 0 && from + height < levels.length) {
                int left = levels[from] & 0xFF;
                result[at] = (byte) ArrayMath.round(left + (shift - whole) * ((levels[from + height] & 0xFF) - left));
            }
        }
        return result;
    }

    private static InkContrast denoise(InkContrast original) {
        var denoised = original;
        for (int blurs = 0;
                blurs < MAX_BLUR_PASSES && denoised.noiseLevel() > MAX_NOISE_FRACTION * denoised.inkLevel();
                blurs++) {
            var blurred = denoised.blurred();
            if (blurred.noiseLevel() / blurred.inkLevel()
                    > MAX_NOISE_RATIO_AFTER_BLUR * denoised.noiseLevel() / denoised.inkLevel()) {
                break;
            }
            denoised = blurred;
        }
        return denoised;
    }

    private void computeConfidence(int start) {
        var darkness = denoised.darkness();
        var grid = denoised.grid();
        int threshold = (int)
                Math.max(MIN_INK_FRACTION * denoised.inkLevel(), NOISE_THRESHOLD_FRACTION * denoised.noiseLevel());

        // A page that a program drew equals its grid over long runs, which are skipped in bulk.
        boolean drawn = denoised.noiseLevel() < MAX_DRAWN_NOISE_LEVELS;
        double rampWidth = ArrayMath.clamp(
                RAMP_TO_NOISE_RATIO * denoised.noiseLevel(),
                MAX_RAMP_FRACTION * denoised.inkLevel() / MAX_TO_MIN_RAMP_RATIO,
                MAX_RAMP_FRACTION * denoised.inkLevel());
        for (int at = start; at < start + height; at++) {
            if (drawn && darkness[at] == grid[at]) {
                int same = Arrays.mismatch(darkness, at, start + height, grid, at, start + height);
                if (same < 0) {
                    return;
                }
                at += same;
            }
            int excess = (darkness[at] & 0xFF) - (grid[at] & 0xFF) - threshold;
            if (excess > 0) {
                int gridNear = Math.max(
                        Math.max(grid[at - 1] & 0xFF, grid[at + 1] & 0xFF),
                        Math.max(grid[at - height] & 0xFF, grid[at + height] & 0xFF));
                confidence[at] = (byte)
                        (FULL_CONFIDENCE * ArrayMath.ramp(excess - GRID_VARIATION_FRACTION * gridNear, 0, rampWidth));
            }
        }
    }

    /** Works column by column, in methods that are short enough to be compiled early. */
    private void markRidgesAndFillHidden() {
        int flank = pixels(RIDGE_FLANK_MM);
        var visible = confidence.clone();
        for (int x = flank; x < width() - flank; x++) {
            markColumn(x * height, visible, flank);
        }
    }

    private void markColumn(int start, byte[] visible, int flank) {
        int radius = Math.max(1, pixels(RIDGE_RADIUS_MM));
        int across = Math.max(MIN_GRID_LINE_WIDTH_PIXELS, pixels(MAX_GRID_LINE_WIDTH_MM));
        var grid = denoised.grid();
        for (int at = start; at < start + height; at++) {
            if ((grid[at] & 0xFF) > hidingGridLevel) {
                int horizontal = Math.min(visible[at - across * height], visible[at + across * height]);
                int vertical = Math.min(visible[at - across], visible[at + across]);
                confidence[at] = (byte) (HIDDEN_FLAG | Math.max(visible[at], Math.max(horizontal, vertical)));
            }
        }
        for (int y = nextNonZero(visible, start, 0); y < height; y = nextNonZero(visible, start, y + 1)) {
            if (isRidge(start + y, radius, flank)) {
                ridges.set(start + y);
            }
        }
    }

    private boolean isRidge(int at, int radius, int flank) {
        int here = excessAround(at, radius);
        return here > excessAround(at - height, radius)
                && here >= excessAround(at + height, radius)
                && MIN_RIDGE_TO_FLANK_RATIO * Math.min(excess(at - flank * height), excess(at + flank * height))
                        < excess(at);
    }

    private int excessAround(int at, int radius) {
        int sum = 0;
        for (int step = -radius; step <= radius; step++) {
            sum += (radius + 1 - Math.abs(step)) * excess(at + step * height);
        }
        return sum;
    }

    private int excess(int at) {
        return denoised.excess(at);
    }

    public Rectification rectification() {
        return rectification;
    }

    public int width() {
        return rectification.width();
    }

    public int height() {
        return height;
    }

    public double pixelsPerMm() {
        return rectification.pixelsPerMm();
    }

    /** Converts millimetres to the nearest whole number of pixels. */
    public int pixels(double mm) {
        return ArrayMath.round(mm * rectification.pixelsPerMm());
    }

    public boolean isBlank() {
        return denoised.inkLevel() < MIN_INK_LEVELS;
    }

    /** Returns the confidence, from 0 to 1, that the pixel has ink, however faint. */
    public float confidence(int x, int y) {
        return (confidence[x * height + y] & (HIDDEN_FLAG - 1)) * (1f / FULL_CONFIDENCE);
    }

    /** Whether the pixel has no trace of ink and no grid line that could hide any. */
    public boolean isBackground(int x, int y) {
        return confidence[x * height + y] == 0;
    }

    /**
     * Counts the steps of 1 or -1 along a column to the next pixel that is not background; 0 if there is none in range.
     */
    public int stepsToNonBackground(int x, int y, int step, int maxSteps) {
        int at = x * height + y;
        for (int steps = 1; steps <= maxSteps; steps++) {
            if (confidence[at + step * steps] != 0) {
                return steps;
            }
        }
        return 0;
    }

    /** Returns the first row at or below the given one that has ink, or the page's height. */
    public int nextInk(int x, int from) {
        int y = nextNonZero(confidence, x * height, from);
        while (y < height && (confidence[x * height + y] & (HIDDEN_FLAG - 1)) < FULL_CONFIDENCE / 2) {
            y = nextNonZero(confidence, x * height, y + 1);
        }
        return y;
    }

    /** Returns the first nonzero row at or below the given one, or the height. Runs of zeros are skipped in bulk. */
    private int nextNonZero(byte[] levels, int columnStart, int from) {
        if (from >= height || levels[columnStart + from] != 0) {
            return Math.min(from, height);
        }
        int skipped = Arrays.mismatch(levels, columnStart + from, columnStart + height, zeroColumn, from, height);
        return skipped < 0 ? height : from + skipped;
    }

    /** Whether the pixel is ink. False outside the page. */
    public boolean isInk(int x, int y) {
        return x >= 0
                && y >= 0
                && x < rectification.width()
                && y < height
                && (confidence[x * height + y] & (HIDDEN_FLAG - 1)) >= FULL_CONFIDENCE / 2;
    }

    /** Whether the pixel is the centre of a vertical or slanting stroke. A stroke has one such pixel in each row. */
    public boolean isRidge(int x, int y) {
        return ridges.get(x * height + y);
    }

    /** Whether the grid is so dark here that ink could lie under it unseen. */
    public boolean isHidden(int x, int y) {
        return (confidence[x * height + y] & HIDDEN_FLAG) != 0;
    }

    /** Returns the fraction of the ink's darkness that is visible over the grid. */
    public float visibility(int x, int y) {
        return (float) Math.max(0, 1 - (original.grid()[x * height + y] & 0xFF) / original.inkLevel());
    }

    /** Returns the darkest grid at or beside a pixel, as a fraction of the ink's darkness. */
    public double gridNear(int x, int y) {
        int darkest = 0;
        for (int column = Math.max(0, x - 1); column <= Math.min(width() - 1, x + 1); column++) {
            for (int row = Math.max(0, y - 1); row <= Math.min(height - 1, y + 1); row++) {
                darkest = Math.max(darkest, original.grid()[column * height + row] & 0xFF);
            }
        }
        return darkest / original.inkLevel();
    }

    /** Returns the darkness minus the grid's, as a fraction of the ink's. It is not clamped. */
    public float excess(int x, int y) {
        int at = x * height + y;
        return ((original.darkness()[at] & 0xFF) - (original.grid()[at] & 0xFF)) / (float) original.inkLevel();
    }

    /** Returns the fraction of the pixel that ink covers, after denoising. */
    public float coverage(int x, int y) {
        int at = x * height + y;
        double room = Math.max(
                denoised.inkLevel() - (denoised.grid()[at] & 0xFF), (1 - HIDING_GRID_FRACTION) * denoised.inkLevel());
        return (float) ArrayMath.clamp(excess(at) / room, 0, 1);
    }

    /** Returns the noise as a fraction of the ink's darkness. */
    public double noise() {
        return original.noiseLevel() / original.inkLevel();
    }
}
