package org.fiducia.core.paper.trace;

import java.util.Arrays;
import org.fiducia.core.numeric.ArrayMath;

/**
 * The appearance of a stroke on the rectified page, in pixels. A stylus or a thermal head draws steep strokes thinner
 * and fainter than level ones.
 *
 * @param darkness of a level stroke before the blur, as a fraction of the ink's typical darkness
 * @param blur the standard deviation of the printer's and the scanner's blur together
 */
public record PenModel(double levelRadius, double steepRadius, double darkness, double steepDarkness, double blur) {
    static final int PARAMETERS = 5;

    /** Pixels cannot show a thinner line, so it is rendered this wide but fainter. */
    private static final double MIN_RADIUS_PIXELS = 0.55;

    /** The initial radius of steep strokes, which cannot be measured in a pixel column. */
    private static final double TYPICAL_RADIUS_MM = 0.16;

    /** Slightly more than 2, since blur widens the measured stroke. */
    private static final double WIDTH_TO_RADIUS_RATIO = 2.1;

    /** Before the blur, a stroke is slightly darker than the measured ink. */
    private static final double INITIAL_DARKNESS_RATIO = 1.05;

    /** Sampling alone blurs by about half a pixel. */
    private static final double INITIAL_BLUR_PIXELS = 0.5;

    /** A smaller blur has no effect on the pixels. */
    private static final double MIN_BLUR_PIXELS = 0.2;

    /** Limits the size of the kernel, and so the running time. */
    private static final double MAX_BLUR_PIXELS = 2;

    /** Holds 99 % of the Gaussian. */
    private static final double KERNEL_RADIUS_SIGMAS = 2.5;

    static PenModel initialGuess(double levelWidth, double pixelsPerMm) {
        double radius = Math.max(MIN_RADIUS_PIXELS, levelWidth / WIDTH_TO_RADIUS_RATIO);
        return new PenModel(
                radius,
                ArrayMath.clamp(TYPICAL_RADIUS_MM * pixelsPerMm, MIN_RADIUS_PIXELS, radius),
                INITIAL_DARKNESS_RATIO,
                INITIAL_DARKNESS_RATIO,
                INITIAL_BLUR_PIXELS);
    }

    /** Multiplies one parameter by a factor. Parameters are numbered in the order of the record's components. */
    PenModel withScaledParameter(int parameter, double factor) {
        double[] values = {levelRadius, steepRadius, darkness, steepDarkness, blur};
        values[parameter] *= factor;
        return new PenModel(
                Math.max(MIN_RADIUS_PIXELS, values[0]),
                Math.max(MIN_RADIUS_PIXELS, values[1]),
                values[2],
                values[3],
                ArrayMath.clamp(values[4], MIN_BLUR_PIXELS, MAX_BLUR_PIXELS));
    }

    double radius() {
        return Math.max(levelRadius, steepRadius);
    }

    /** Returns the blur kernel from its centre outward. */
    float[] kernel() {
        var gaussian = ArrayMath.tabulate(
                (int) (KERNEL_RADIUS_SIGMAS * blur + 0.5) + 1, i -> Math.exp(-i * i / (2 * blur * blur)));
        double sum = 2 * Arrays.stream(gaussian).sum() - gaussian[0];
        var kernel = new float[gaussian.length];
        for (int i = 0; i < gaussian.length; i++) {
            kernel[i] = (float) (gaussian[i] / sum);
        }
        return kernel;
    }
}
