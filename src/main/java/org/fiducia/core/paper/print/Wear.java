package org.fiducia.core.paper.print;

import java.util.ArrayList;
import java.util.SplittableRandom;
import org.fiducia.core.BadInputException;

/**
 * The degradation of a page between the printer and the image file. The same seed gives the same specks and noise.
 *
 * @param tiltDegrees clockwise
 * @param blurMm the blur's standard deviation
 * @param noise the noise's standard deviation, as a fraction of the range from black to white
 * @param jpegQuality from 1 to 100, or 0 for no loss
 * @param photocopy whether the page is copied in black and white first, with specks and a slight stretch
 */
public record Wear(double tiltDegrees, double blurMm, double noise, int jpegQuality, boolean photocopy, long seed) {
    public static final Wear NONE = new Wear(0, 0, 0, 0, false, 0);

    public Wear {
        var problems = new ArrayList<String>();
        if (!(Math.abs(tiltDegrees) <= 360)) {
            problems.add("The tilt must be from -360 to 360 degrees.");
        }
        if (!(blurMm >= 0 && blurMm <= 2)) {
            problems.add("The blur must be from 0 to 2 mm.");
        }
        if (!(noise >= 0 && noise <= 1)) {
            problems.add("The noise must be from 0 to 1.");
        }
        if (jpegQuality < 0 || jpegQuality > 100) {
            problems.add("The JPEG quality must be from 1 to 100.");
        }
        BadInputException.throwIfAny(problems);
    }

    /** Returns a typical scan: slightly tilted, blurred and noisy. */
    public static Wear scanned(long seed) {
        var random = new SplittableRandom(seed);
        return new Wear(
                random.nextDouble(-3, 3),
                random.nextDouble(0.04, 0.09),
                random.nextDouble(0.01, 0.03),
                random.nextInt(70, 92),
                false,
                seed);
    }

    boolean isNone() {
        return tiltDegrees == 0 && blurMm == 0 && noise == 0 && jpegQuality == 0 && !photocopy;
    }
}
