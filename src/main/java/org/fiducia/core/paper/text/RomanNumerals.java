package org.fiducia.core.paper.text;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.image.PixelBox;
import org.fiducia.core.paper.ink.InkMap;

/** Reads I, II and III by counting upright strokes. OCR drops or doubles them, above all in small or serif type. */
final class RomanNumerals {
    /** Width over height of the widest III. */
    private static final double MAX_ASPECT_RATIO = 2.1;

    /** Serifs lie in this fraction of the height at the top and at the bottom. */
    private static final double SERIF_FRACTION = 0.22;

    /** Of the darkest column. A stroke is at least this dark. */
    private static final double MIN_STROKE_FRACTION = 0.6;

    /** Between two strokes the darkness falls below this fraction of theirs. */
    private static final double MAX_GAP_FRACTION = 0.72;

    /** Of the ink in the box. The upper and the lower half of upright strokes differ by less; a V's or a 1's by more. */
    private static final double MAX_HALVES_DIFFERENCE_FRACTION = 0.2;

    /** Of the height. A wider box with one stroke is an L, a T or strokes that have run together. */
    private static final double MAX_WIDTH_PER_STROKE_RATIO = 0.7;

    private RomanNumerals() {}

    static Optional<String> read(InkMap ink, PixelBox box) {
        if (box.width() > MAX_ASPECT_RATIO * box.height()) {
            return Optional.empty();
        }
        int serif = (int) Math.ceil(SERIF_FRACTION * box.height());
        int middle = (int) box.centre().y();
        var upper = profile(ink, box, (int) box.top() + serif, middle);
        var lower = profile(ink, box, middle, (int) box.bottom() - serif);
        var both = ArrayMath.tabulate(upper.length, i -> upper[i] + lower[i]);
        double difference = Arrays.stream(ArrayMath.tabulate(upper.length, i -> Math.abs(upper[i] - lower[i])))
                .sum();
        int strokes = countPeaks(both);
        return difference < MAX_HALVES_DIFFERENCE_FRACTION * Arrays.stream(both).sum()
                        && strokes >= 1
                        && strokes <= 3
                        && box.width() < MAX_WIDTH_PER_STROKE_RATIO * strokes * box.height()
                ? Optional.of("I".repeat(strokes))
                : Optional.empty();
    }

    private static double[] profile(InkMap ink, PixelBox box, int top, int bottom) {
        return ArrayMath.tabulate(
                (int) box.width() + 1,
                i -> IntStream.rangeClosed(top, bottom)
                        .mapToDouble(y -> Math.max(0, ink.excess((int) box.left() + i, y)))
                        .average()
                        .orElse(0));
    }

    private static int countPeaks(double[] profile) {
        double least = MIN_STROKE_FRACTION * profile[ArrayMath.indexOfMax(profile)];
        int count = 0;
        double peak = 0;
        double valley = 0;
        boolean inStroke = false;
        for (double level : profile) {
            if (inStroke && level < MAX_GAP_FRACTION * peak) {
                inStroke = false;
                valley = level;
            } else if (!inStroke && level > least && valley < MAX_GAP_FRACTION * level) {
                inStroke = true;
                peak = level;
                count++;
            }
            peak = Math.max(peak, level);
            valley = Math.min(valley, level);
        }
        return count;
    }
}
