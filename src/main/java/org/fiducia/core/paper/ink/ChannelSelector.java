package org.fiducia.core.paper.ink;

import java.util.List;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.image.ImageChannel;
import org.fiducia.core.paper.image.Picture;
import org.fiducia.core.paper.image.Pixel;
import org.fiducia.core.paper.image.PixelBox;

/** Chooses the colour channel in which the grid is weakest: a red grid almost vanishes in the red channel. */
public final class ChannelSelector {
    /** Enough patches that the median one holds no trace. */
    private static final int PATCHES_EACH_WAY = 9;

    /** Slightly more than a large square, so that every patch holds a bold line. */
    private static final double PATCH_MM = 6;

    /**
     * One channel is noisier than the luminance, so it is used only if its variation is below this ratio of the
     * luminance's.
     */
    private static final double MAX_VARIATION_RATIO = 0.8;

    /** The patches keep this many steps from the area's edges, where the grid may be absent. */
    private static final int MARGIN_PATCHES = 2;

    private ChannelSelector() {}

    /**
     * Returns the channel in which the empty paper varies least.
     *
     * @param tracked the points at which a grid was found, if any
     */
    public static ImageChannel withWeakestGrid(Picture picture, double pixelsPerMm, List<Pixel> tracked) {
        var area = tracked.isEmpty()
                ? picture.bounds()
                : PixelBox.around(tracked)
                        .grownBy(GridBackground.GRID_BEYOND_TRACKED_MM * pixelsPerMm)
                        .clippedTo(picture.bounds());
        int size = Math.min(ArrayMath.round(PATCH_MM * pixelsPerMm), Math.min(picture.width(), picture.height()));
        var best = picture.luminance();
        double lowest = MAX_VARIATION_RATIO * backgroundVariation(best, size, area);
        for (var channel : picture.redGreenBlue()) {
            double variation = backgroundVariation(channel, size, area);
            if (variation < lowest) {
                lowest = variation;
                best = channel;
            }
        }
        return best;
    }

    /** Returns the coefficient of variation of the median patch, which holds grid but no trace. */
    private static double backgroundVariation(ImageChannel channel, int size, PixelBox area) {
        int count = PATCHES_EACH_WAY;
        return ArrayMath.median(ArrayMath.tabulate(count * count, patch -> {
            double steps = count - 1 + 2 * MARGIN_PATCHES;
            int column = patch % count + MARGIN_PATCHES;
            int row = patch / count + MARGIN_PATCHES;
            int left = ArrayMath.clamp(
                    (int) (area.left() + (area.width() - size) * column / steps), 0, channel.width() - size);
            int top = ArrayMath.clamp(
                    (int) (area.top() + (area.height() - size) * row / steps), 0, channel.height() - size);
            double sum = 0;
            double squares = 0;
            for (int y = top; y < top + size; y++) {
                for (int x = left; x < left + size; x++) {
                    int level = channel.at(x, y);
                    sum += level;
                    squares += level * level;
                }
            }
            return Math.sqrt(Math.max(0, squares * size * size - sum * sum)) / (sum + 1);
        }));
    }
}
