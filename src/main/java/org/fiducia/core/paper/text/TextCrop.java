package org.fiducia.core.paper.text;

import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.image.ImageChannel;
import org.fiducia.core.paper.image.PixelBox;
import org.fiducia.core.paper.ink.InkMap;

/**
 * A phrase's box with a margin, cropped from a rectified page. In its images paper is 0 and the letters' strokes are
 * 255.
 *
 * @param withoutGrid with the grid subtracted, which also erodes the letters that lie on it
 */
record TextCrop(int margin, ImageChannel asScanned, ImageChannel withoutGrid) {
    /** Most of a phrase's box is paper, so this quantile of its darkness is the paper's. */
    private static final double PAPER_QUANTILE = 0.3;

    /** This quantile is the darkness at the centres of the strokes. */
    private static final double STROKE_QUANTILE = 0.96;

    /** Ink under a grid line is amplified by at most the inverse of this; more would only amplify noise. */
    private static final float MIN_VISIBILITY_FRACTION = 0.5f;

    /** The illumination correction fades print this close to the picture's edge, where headers often are. */
    private static final double EDGE_MM = 1.2;

    /** The margin is one text height plus this, which the interpolation kernel needs. */
    private static final int EXTRA_MARGIN_PIXELS = 4;

    /** Avoids a division by zero in an empty box. */
    private static final double MIN_CONTRAST_FRACTION = 0.01;

    private interface Darkness {
        double at(int x, int y);
    }

    /** @param picture the channel from which the page was rectified */
    static TextCrop of(InkMap ink, ImageChannel picture, PixelBox box) {
        int margin = (int) box.height() + EXTRA_MARGIN_PIXELS;
        var rectification = ink.rectification();
        var scanned = normalised(box, (x, y) -> ink.excess(x, y) + 1 - ink.visibility(x, y));
        var cleared =
                normalised(box, (x, y) -> ink.excess(x, y) / Math.max(MIN_VISIBILITY_FRACTION, ink.visibility(x, y)));
        var original = normalised(box, (x, y) -> {
            var at = rectification.toPicture(x, y);
            return -picture.bicubic((float) at.x(), (float) at.y()) / 255;
        });
        double edge = EDGE_MM * rectification.tangentAtCentre().pixelsPerMmU();
        Darkness edgeCorrection = (x, y) -> {
            var at = rectification.toPicture(x, y);
            double inside =
                    Math.min(Math.min(at.x(), picture.width() - at.x()), Math.min(at.y(), picture.height() - at.y()));
            return inside < edge && picture.contains(at.x(), at.y())
                    ? Math.max(0, original.at(x, y) - scanned.at(x, y))
                    : 0;
        };
        return new TextCrop(
                margin,
                toChannel(ink, box, margin, (x, y) -> scanned.at(x, y) + edgeCorrection.at(x, y)),
                toChannel(ink, box, margin, (x, y) -> cleared.at(x, y) + edgeCorrection.at(x, y)));
    }

    /** Scales the darkness to 0 for the paper in the box and 1 for its strokes. */
    private static Darkness normalised(PixelBox box, Darkness darkness) {
        int width = (int) box.width() + 1;
        var inside = ArrayMath.tabulate(
                width * ((int) box.height() + 1),
                i -> darkness.at((int) box.left() + i % width, (int) box.top() + i / width));
        double paper = ArrayMath.quantile(inside, PAPER_QUANTILE);
        double range = Math.max(MIN_CONTRAST_FRACTION, ArrayMath.quantile(inside, STROKE_QUANTILE) - paper);
        return (x, y) -> (darkness.at(x, y) - paper) / range;
    }

    private static ImageChannel toChannel(InkMap ink, PixelBox box, int margin, Darkness darkness) {
        int width = (int) box.width() + 1 + 2 * margin;
        int height = (int) box.height() + 1 + 2 * margin;
        var levels = new byte[width * height];
        for (int i = 0; i < levels.length; i++) {
            int x = (int) box.left() - margin + i % width;
            int y = (int) box.top() - margin + i / width;
            if (x >= 0 && y >= 0 && x < ink.width() && y < ink.height()) {
                levels[i] = (byte) ArrayMath.clamp((int) (255 * darkness.at(x, y)), 0, 255);
            }
        }
        return new ImageChannel(width, height, levels);
    }
}
