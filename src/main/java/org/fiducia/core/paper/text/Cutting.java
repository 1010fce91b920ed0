package org.fiducia.core.paper.text;

import org.fiducia.core.paper.image.PixelBox;
import org.fiducia.core.paper.image.Plane;
import org.fiducia.core.paper.ink.Ink;
import org.fiducia.core.paper.numeric.Series;

/**
 * A phrase's box and a margin around it, cut out of a sheet. Its planes have 0 for paper and 255 for the letters' strokes.
 *
 * @param withoutGrid subtracting the grid's pattern also nibbles at the letters on it
 */
record Cutting(int margin, Plane asScanned, Plane withoutGrid) {
    /** The shares of a phrase's box that are lighter than its paper, and than the middle of its strokes. */
    private static final double LIGHTER_THAN_PAPER = 0.3;

    private static final double LIGHTER_THAN_STROKES = 0.96;

    /** Under a grid line that leaves less than this of the ink to be seen, amplifying the rest would only raise noise. */
    private static final float LEAST_VISIBILITY = 0.5f;

    /** So near the picture's edge the sheet's print is faded, and headers stand there. */
    private static final double EDGE_MM = 1.2;

    private interface Darkness {
        double at(int x, int y);
    }

    /** @param picture the one that the sheet was made of */
    static Cutting of(Ink ink, Plane picture, PixelBox box) {
        int margin = (int) box.height() + 4;
        var frame = ink.frame();
        var scanned = evened(box, (x, y) -> ink.excess(x, y) + 1 - ink.visibility(x, y));
        var cleared = evened(box, (x, y) -> ink.excess(x, y) / Math.max(LEAST_VISIBILITY, ink.visibility(x, y)));
        var original = evened(box, (x, y) -> {
            var at = frame.inPicture(x, y);
            return -picture.cubic((float) at.x(), (float) at.y()) / 255;
        });
        double edge = EDGE_MM * frame.atCentre().pixelsPerMmAlong();
        Darkness faded = (x, y) -> {
            var at = frame.inPicture(x, y);
            double inside =
                    Math.min(Math.min(at.x(), picture.width() - at.x()), Math.min(at.y(), picture.height() - at.y()));
            return inside < edge && picture.holds(at.x(), at.y())
                    ? Math.max(0, original.at(x, y) - scanned.at(x, y))
                    : 0;
        };
        return new Cutting(
                margin,
                plane(ink, box, margin, (x, y) -> scanned.at(x, y) + faded.at(x, y)),
                plane(ink, box, margin, (x, y) -> cleared.at(x, y) + faded.at(x, y)));
    }

    /** From 0 for the paper in the box to 1 for its strokes. */
    private static Darkness evened(PixelBox box, Darkness darkness) {
        int width = (int) box.width() + 1;
        var inside = Series.of(
                width * ((int) box.height() + 1),
                i -> darkness.at((int) box.left() + i % width, (int) box.top() + i / width));
        double paper = Series.quantile(inside, LIGHTER_THAN_PAPER);
        double range = Math.max(0.01, Series.quantile(inside, LIGHTER_THAN_STROKES) - paper);
        return (x, y) -> (darkness.at(x, y) - paper) / range;
    }

    private static Plane plane(Ink ink, PixelBox box, int margin, Darkness darkness) {
        int width = (int) box.width() + 1 + 2 * margin;
        int height = (int) box.height() + 1 + 2 * margin;
        var levels = new byte[width * height];
        for (int i = 0; i < levels.length; i++) {
            int x = (int) box.left() - margin + i % width;
            int y = (int) box.top() - margin + i / width;
            if (x >= 0 && y >= 0 && x < ink.width() && y < ink.height()) {
                levels[i] = (byte) Series.clamp((int) (255 * darkness.at(x, y)), 0, 255);
            }
        }
        return new Plane(width, height, levels);
    }
}
