package org.fiducia.core.paper.trace;

import java.util.Arrays;
import org.fiducia.core.paper.numeric.Series;

/**
 * How a line shows on the sheet, in pixels. A stylus or a thermal head draws steep strokes thinner and fainter than
 * level ones.
 *
 * @param darkness of a level stroke before the blur, as a share of the ink's usual darkness
 * @param blur the standard deviation of the printer's and the scanner's blur together
 */
public record Pen(double levelRadius, double steepRadius, double darkness, double steepDarkness, double blur) {
    static final int PARAMETERS = 5;

    /** A thinner line is drawn as one this wide but fainter. */
    private static final double LEAST_RADIUS = 0.55;

    private static final double USUAL_RADIUS_MM = 0.16;

    /** A first guess. */
    static Pen ofWidth(double levelWidth, double pixelsPerMm) {
        double radius = Math.max(LEAST_RADIUS, levelWidth / 2.1);
        return new Pen(radius, Series.clamp(USUAL_RADIUS_MM * pixelsPerMm, LEAST_RADIUS, radius), 1.05, 1.05, 0.5);
    }

    /** With one of its parameters, in the order of the components, made so many times as large. */
    Pen varied(int parameter, double factor) {
        double[] values = {levelRadius, steepRadius, darkness, steepDarkness, blur};
        values[parameter] *= factor;
        return new Pen(
                Math.max(LEAST_RADIUS, values[0]),
                Math.max(LEAST_RADIUS, values[1]),
                values[2],
                values[3],
                Series.clamp(values[4], 0.2, 2));
    }

    double radius() {
        return Math.max(levelRadius, steepRadius);
    }

    /** The blur's weights from the middle outward. */
    float[] kernel() {
        var bell = Series.of((int) (2.5 * blur + 0.5) + 1, i -> Math.exp(-i * i / (2 * blur * blur)));
        double sum = 2 * Arrays.stream(bell).sum() - bell[0];
        var kernel = new float[bell.length];
        for (int i = 0; i < bell.length; i++) {
            kernel[i] = (float) (bell[i] / sum);
        }
        return kernel;
    }
}
