package org.fiducia.core.paper.image;

import java.util.Arrays;
import java.util.Set;
import org.fiducia.core.paper.numeric.Series;

/** One channel of a picture: 0 is black and 255 is white. */
public final class Plane {
    private final int width;
    private final int height;
    private final byte[] levels;

    /** Keeps the array, which holds row after row. */
    public Plane(int width, int height, byte[] levels) {
        this.width = width;
        this.height = height;
        this.levels = levels;
    }

    public int width() {
        return width;
    }

    public int height() {
        return height;
    }

    public int at(int x, int y) {
        return levels[y * width + x] & 0xFF;
    }

    public boolean holds(double x, double y) {
        return x >= -0.5 && y >= -0.5 && x < width - 0.5 && y < height - 0.5;
    }

    /** Copies a part of a column, with black as 1 so that the caller can keep 0 for something else. */
    public void copyColumn(int x, int top, int rows, byte[] into, int at) {
        for (int row = 0; row < rows; row++) {
            byte level = levels[(top + row) * width + x];
            into[at + row] = level == 0 ? 1 : level;
        }
    }

    /** Bilinear; beyond the edge, the edge's level. */
    public float linear(float x, float y) {
        if (x >= 0 && y >= 0 && x < width - 1 && y < height - 1) {
            return between(((int) y) * width + (int) x, x - (int) x, y - (int) y);
        }
        int left = Series.clamp((int) x, 0, width - 2);
        int top = Series.clamp((int) y, 0, height - 2);
        return between(top * width + left, (float) Series.clamp(x - left, 0, 1), (float) Series.clamp(y - top, 0, 1));
    }

    /** As {@link #linear} at evenly spaced points, in whole-number arithmetic where the line lies within the plane. */
    public void linearAlong(Pixel start, Pixel step, int count, float[] into, int at) {
        double endX = start.x() + count * step.x();
        double endY = start.y() + count * step.y();
        if (Math.min(start.x(), endX) < 1
                || Math.min(start.y(), endY) < 1
                || Math.max(start.x(), endX) > width - 2
                || Math.max(start.y(), endY) > height - 2) {
            for (int i = 0; i < count; i++) {
                into[at + i] = linear((float) (start.x() + i * step.x()), (float) (start.y() + i * step.y()));
            }
            return;
        }
        long x = (long) (start.x() * 0x1p32);
        long y = (long) (start.y() * 0x1p32);
        long stepX = (long) (step.x() * 0x1p32);
        long stepY = (long) (step.y() * 0x1p32);
        for (int i = 0; i < count; i++, x += stepX, y += stepY) {
            int pixel = (int) (y >> 32) * width + (int) (x >> 32);
            int across = (int) x >>> 24;
            int down = (int) y >>> 24;
            int upper = (levels[pixel] & 0xFF) * (256 - across) + (levels[pixel + 1] & 0xFF) * across;
            int lower = (levels[pixel + width] & 0xFF) * (256 - across) + (levels[pixel + width + 1] & 0xFF) * across;
            into[at + i] = (upper * (256 - down) + lower * down) * 0x1p-16f;
        }
    }

    private float between(int at, float across, float down) {
        int upperLeft = levels[at] & 0xFF;
        int lowerLeft = levels[at + width] & 0xFF;
        float upper = upperLeft + across * ((levels[at + 1] & 0xFF) - upperLeft);
        float lower = lowerLeft + across * ((levels[at + width + 1] & 0xFF) - lowerLeft);
        return upper + down * (lower - upper);
    }

    /** Catmull-Rom, which blurs a thin line far less than {@link #linear}. */
    public float cubic(float x, float y) {
        int left = (int) x;
        int top = (int) y;
        if (left < 1 || top < 1 || left > width - 3 || top > height - 3) {
            return linear(x, y);
        }
        float t = x - left;
        float before = t * (t * (1 - 0.5f * t) - 0.5f);
        float here = 1 + t * t * (1.5f * t - 2.5f);
        float beyond = t * t * 0.5f * (t - 1);
        float next = 1 - before - here - beyond;
        int at = (top - 1) * width + left - 1;
        float a = weighed(at, before, here, next, beyond);
        float b = weighed(at + width, before, here, next, beyond);
        float c = weighed(at + 2 * width, before, here, next, beyond);
        float d = weighed(at + 3 * width, before, here, next, beyond);
        float s = y - top;
        return b + 0.5f * s * (c - a + s * (2 * a - 5 * b + 4 * c - d + s * (3 * (b - c) + d - a)));
    }

    private float weighed(int at, float a, float b, float c, float d) {
        return a * (levels[at] & 0xFF)
                + b * (levels[at + 1] & 0xFF)
                + c * (levels[at + 2] & 0xFF)
                + d * (levels[at + 3] & 0xFF);
    }

    /** The mean of each square of pixels. */
    public Plane reduced(int factor) {
        if (factor == 1) {
            return this;
        }
        int newWidth = width / factor;
        var means = new byte[newWidth * (height / factor)];
        var sums = new int[width];
        for (int row = 0; row < height / factor; row++) {
            Arrays.fill(sums, 0);
            for (int y = row * factor; y < (row + 1) * factor; y++) {
                for (int x = 0; x < width; x++) {
                    sums[x] += at(x, y);
                }
            }
            for (int column = 0; column < newWidth; column++) {
                int sum = factor * factor / 2;
                for (int x = column * factor; x < (column + 1) * factor; x++) {
                    sum += sums[x];
                }
                means[row * newWidth + column] = (byte) (sum / (factor * factor));
            }
        }
        return new Plane(newWidth, height / factor, means);
    }

    /** As an EXIF or TIFF orientation, 1 to 8, asks. */
    Plane oriented(int orientation) {
        if (orientation < 2 || orientation > 8) {
            return this;
        }
        boolean swapped = orientation >= 5;
        boolean fromRight = Set.of(2, 3, 7, 8).contains(orientation);
        boolean fromBottom = Set.of(3, 4, 6, 7).contains(orientation);
        var turned = new byte[levels.length];
        for (int y = 0; y < height; y++) {
            int down = fromBottom ? height - 1 - y : y;
            for (int x = 0; x < width; x++) {
                int across = fromRight ? width - 1 - x : x;
                turned[swapped ? across * height + down : down * width + across] = levels[y * width + x];
            }
        }
        return swapped ? new Plane(height, width, turned) : new Plane(width, height, turned);
    }
}
