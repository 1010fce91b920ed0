package org.fiducia.core.paper.ink;

import java.util.List;
import org.fiducia.core.paper.grid.FlatMap;
import org.fiducia.core.paper.image.Pixel;
import org.fiducia.core.paper.image.PixelBox;
import org.fiducia.core.paper.image.Plane;
import org.fiducia.core.paper.numeric.Series;

/** The straightened page as darkness against the paper around it: 0 is bare paper and 255 is black. */
public final class Sheet {
    private static final int TILE = 32;

    private final Frame frame;
    private final byte[] darkness;

    private Sheet(Frame frame, byte[] darkness) {
        this.frame = frame;
        this.darkness = darkness;
    }

    /** The one resampling that the picture goes through. */
    public static Sheet of(Plane plane, Frame frame) {
        var local = frame.atCentre();
        int reduction = Math.max(
                1, Series.round(Math.max(local.pixelsPerMmAlong(), local.pixelsPerMmAcross()) / frame.pixelsPerMm()));
        var source = plane.reduced(reduction);
        var toSource = FlatMap.of(new Pixel(0, 0), 1, 0).enlarged(1.0 / reduction);
        var levels = new byte[frame.width() * frame.height()];
        for (int top = 0; top < frame.height(); top += TILE) {
            for (int left = 0; left < frame.width(); left += TILE) {
                var corners = new PixelBox(left, top, left + TILE, top + TILE)
                        .corners().stream()
                                .map(at -> frame.inPicture(at.x(), at.y()))
                                .map(at -> toSource.pixelAt(at.x(), at.y()))
                                .toList();
                fillTile(source, corners, frame, left, top, levels);
            }
        }
        Lighting.turnIntoDarkness(levels, frame);
        return new Sheet(frame, levels);
    }

    /** What lies outside the picture keeps the level 0, which no pixel inside it gets. */
    private static void fillTile(Plane source, List<Pixel> corners, Frame frame, int left, int top, byte[] levels) {
        int rows = Math.min(TILE, frame.height() - top);
        for (int column = 0; column < TILE && left + column < frame.width(); column++) {
            var upper = corners.get(0).toward(corners.get(1), column / (double) TILE);
            var lower = corners.get(3).toward(corners.get(2), column / (double) TILE);
            float x = snapped(upper.x());
            float y = snapped(upper.y());
            float stepX = (snapped(lower.x()) - x) / TILE;
            float stepY = (snapped(lower.y()) - y) / TILE;
            int at = (left + column) * frame.height() + top;
            boolean inside = source.holds(x, y) && source.holds(x + rows * stepX, y + rows * stepY);
            if (inside && stepX == 0 && stepY == 1 && x == (int) x && y == (int) y) {
                source.copyColumn((int) x, (int) y, rows, levels, at);
                continue;
            }
            for (int row = 0; row < rows; row++) {
                if (inside || source.holds(x + row * stepX, y + row * stepY)) {
                    levels[at + row] =
                            (byte) Series.clamp((int) (source.cubic(x + row * stepX, y + row * stepY) + 0.5f), 1, 255);
                }
            }
        }
    }

    /** Rounding must not keep a level page from its own pixels. */
    private static float snapped(double position) {
        return (float) (Math.rint(position * 1024) / 1024);
    }

    public Frame frame() {
        return frame;
    }

    byte[] darkness() {
        return darkness;
    }

    /** For paper that lies in the picture turned a further quarter clockwise. */
    public Sheet turned() {
        int width = frame.width();
        int height = frame.height();
        var turned = new byte[darkness.length];
        for (int left = 0; left < width; left += TILE) {
            for (int y = 0; y < height; y++) {
                for (int x = left; x < Math.min(width, left + TILE); x++) {
                    turned[y * width + width - 1 - x] = darkness[x * height + y];
                }
            }
        }
        return new Sheet(frame.turned(), turned);
    }
}
