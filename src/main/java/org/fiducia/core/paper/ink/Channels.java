package org.fiducia.core.paper.ink;

import org.fiducia.core.paper.image.Picture;
import org.fiducia.core.paper.image.Plane;
import org.fiducia.core.paper.numeric.Series;

/** Chooses among a picture's colours. A red grid all but vanishes in red light, and a green one in green. */
public final class Channels {
    private static final int PATCHES_EACH_WAY = 9;
    private static final double PATCH_MM = 6;

    /** A colour is noisier than the three together, and must be this much calmer to be worth it. */
    private static final double CALMER = 0.8;

    private Channels() {}

    /** The channel in which the empty paper is calmest. */
    public static Plane calmest(Picture picture, double pixelsPerMm) {
        int size = Math.min(Series.round(PATCH_MM * pixelsPerMm), Math.min(picture.width(), picture.height()));
        var best = picture.luminance();
        double least = CALMER * unrest(best, size);
        for (var channel : picture.redGreenBlue()) {
            double unrest = unrest(channel, size);
            if (unrest < least) {
                least = unrest;
                best = channel;
            }
        }
        return best;
    }

    /** Of a usual patch, which holds grid but no trace. */
    private static double unrest(Plane plane, int size) {
        int count = PATCHES_EACH_WAY;
        return Series.median(Series.of(count * count, patch -> {
            int left = (plane.width() - size) * (patch % count + 2) / (count + 3);
            int top = (plane.height() - size) * (patch / count + 2) / (count + 3);
            double sum = 0;
            double squares = 0;
            for (int y = top; y < top + size; y++) {
                for (int x = left; x < left + size; x++) {
                    int level = plane.at(x, y);
                    sum += level;
                    squares += level * level;
                }
            }
            return Math.sqrt(Math.max(0, squares * size * size - sum * sum)) / (sum + 1);
        }));
    }
}
