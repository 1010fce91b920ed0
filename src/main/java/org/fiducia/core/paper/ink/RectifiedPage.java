package org.fiducia.core.paper.ink;

import java.util.List;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.grid.AffineMap;
import org.fiducia.core.paper.image.ImageChannel;
import org.fiducia.core.paper.image.Pixel;
import org.fiducia.core.paper.image.PixelBox;

/** The rectified page as darkness relative to the surrounding paper: 0 is blank paper and 255 is black. */
public final class RectifiedPage {
    /** The map is evaluated at the corners of tiles of this size and interpolated between them, for speed. */
    private static final int TILE_PIXELS = 32;

    /** Positions are rounded to this grid, so that rounding errors do not make a level page be interpolated. */
    private static final int POSITION_STEPS_PER_PIXEL = 1024;

    private final Rectification rectification;
    private final byte[] darkness;

    private RectifiedPage(Rectification rectification, byte[] darkness) {
        this.rectification = rectification;
        this.darkness = darkness;
    }

    /** Rectifies a channel. This is the only time that the picture is resampled. */
    public static RectifiedPage of(ImageChannel channel, Rectification rectification) {
        var local = rectification.tangentAtCentre();
        int downsampling = Math.max(
                1, ArrayMath.round(Math.max(local.pixelsPerMmU(), local.pixelsPerMmV()) / rectification.pixelsPerMm()));
        var source = channel.downsampled(downsampling);
        var toSource = AffineMap.of(new Pixel(0, 0), 1, 0).forResizedPicture(1.0 / downsampling);
        var levels = new byte[rectification.width() * rectification.height()];
        for (int top = 0; top < rectification.height(); top += TILE_PIXELS) {
            for (int left = 0; left < rectification.width(); left += TILE_PIXELS) {
                var corners = new PixelBox(left, top, left + TILE_PIXELS, top + TILE_PIXELS)
                        .corners().stream()
                                .map(at -> rectification.toPicture(at.x(), at.y()))
                                .map(at -> toSource.pixelAt(at.x(), at.y()))
                                .toList();
                fillTile(source, corners, rectification, left, top, levels);
            }
        }
        IlluminationCorrection.convertToDarkness(levels, rectification);
        return new RectifiedPage(rectification, levels);
    }

    /** Pixels outside the picture keep level 0, which no pixel inside it gets. */
    private static void fillTile(
            ImageChannel source, List<Pixel> corners, Rectification rectification, int left, int top, byte[] levels) {
        int rows = Math.min(TILE_PIXELS, rectification.height() - top);
        for (int column = 0; column < TILE_PIXELS && left + column < rectification.width(); column++) {
            var upper = corners.get(0).toward(corners.get(1), column / (double) TILE_PIXELS);
            var lower = corners.get(3).toward(corners.get(2), column / (double) TILE_PIXELS);
            float x = snapped(upper.x());
            float y = snapped(upper.y());
            float stepX = (snapped(lower.x()) - x) / TILE_PIXELS;
            float stepY = (snapped(lower.y()) - y) / TILE_PIXELS;
            int at = (left + column) * rectification.height() + top;
            boolean inside = source.contains(x, y) && source.contains(x + rows * stepX, y + rows * stepY);
            if (inside && stepX == 0 && stepY == 1 && x == (int) x && y == (int) y) {
                source.copyColumn((int) x, (int) y, rows, levels, at);
                continue;
            }
            for (int row = 0; row < rows; row++) {
                if (inside || source.contains(x + row * stepX, y + row * stepY)) {
                    levels[at + row] = (byte) ArrayMath.clamp(
                            (int) (source.bicubic(x + row * stepX, y + row * stepY) + 0.5f), 1, 255);
                }
            }
        }
    }

    private static float snapped(double position) {
        return (float) (Math.rint(position * POSITION_STEPS_PER_PIXEL) / POSITION_STEPS_PER_PIXEL);
    }

    public Rectification rectification() {
        return rectification;
    }

    byte[] darkness() {
        return darkness;
    }

    /** Returns the page for paper that lies in the picture rotated by a further quarter turn clockwise. */
    public RectifiedPage quarterTurned() {
        int width = rectification.width();
        int height = rectification.height();
        var turned = new byte[darkness.length];
        for (int left = 0; left < width; left += TILE_PIXELS) {
            for (int y = 0; y < height; y++) {
                for (int x = left; x < Math.min(width, left + TILE_PIXELS); x++) {
                    turned[y * width + width - 1 - x] = darkness[x * height + y];
                }
            }
        }
        return new RectifiedPage(rectification.quarterTurned(), turned);
    }
}
