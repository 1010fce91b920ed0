package org.fiducia.core.paper.image;

import java.util.Arrays;
import java.util.Set;
import org.fiducia.core.numeric.ArrayMath;

/** One channel of a picture: 0 is black and 255 is white. */
public final class ImageChannel {
    private final int width;
    private final int height;
    private final byte[] levels;

    /** Takes the levels in row-major order, without copying them. */
    public ImageChannel(int width, int height, byte[] levels) {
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

    public boolean contains(double x, double y) {
        return x >= -0.5 && y >= -0.5 && x < width - 0.5 && y < height - 0.5;
    }

    /** Copies part of a column. Level 0 is written as 1, so that the caller can use 0 for "outside the picture". */
    public void copyColumn(int x, int top, int rows, byte[] into, int at) {
        for (int row = 0; row < rows; row++) {
            byte level = levels[(top + row) * width + x];
            into[at + row] = level == 0 ? 1 : level;
        }
    }

    /** Interpolates bilinearly. Beyond the edge it returns the edge's level. */
    public float bilinear(float x, float y) {
        if (x >= 0 && y >= 0 && x < width - 1 && y < height - 1) {
            return blendFour(((int) y) * width + (int) x, x - (int) x, y - (int) y);
        }
        int left = ArrayMath.clamp((int) x, 0, width - 2);
        int top = ArrayMath.clamp((int) y, 0, height - 2);
        return blendFour(
                top * width + left, (float) ArrayMath.clamp(x - left, 0, 1), (float) ArrayMath.clamp(y - top, 0, 1));
    }

    /** Samples {@link #bilinear} at evenly spaced points, in fixed-point arithmetic if all lie inside the image. */
    public void bilinearAlong(Pixel start, Pixel step, int count, float[] into, int at) {
        double endX = start.x() + count * step.x();
        double endY = start.y() + count * step.y();
        if (Math.min(start.x(), endX) < 1
                || Math.min(start.y(), endY) < 1
                || Math.max(start.x(), endX) > width - 2
                || Math.max(start.y(), endY) > height - 2) {
            for (int i = 0; i < count; i++) {
                into[at + i] = bilinear((float) (start.x() + i * step.x()), (float) (start.y() + i * step.y()));
            }
            return;
        }
        long x = (long) (start.x() * 0x1p32);
        long y = (long) (start.y() * 0x1p32);
        long stepX = (long) (step.x() * 0x1p32);
        long stepY = (long) (step.y() * 0x1p32);
        for (int i = 0; i < count; i++, x += stepX, y += stepY) {
            int pixel = (int) (y >> 32) * width + (int) (x >> 32);
            int xPart = (int) x >>> 24;
            int yPart = (int) y >>> 24;
            int upper = (levels[pixel] & 0xFF) * (256 - xPart) + (levels[pixel + 1] & 0xFF) * xPart;
            int lower = (levels[pixel + width] & 0xFF) * (256 - xPart) + (levels[pixel + width + 1] & 0xFF) * xPart;
            into[at + i] = (upper * (256 - yPart) + lower * yPart) * 0x1p-16f;
        }
    }

    private float blendFour(int at, float xPart, float yPart) {
        int upperLeft = levels[at] & 0xFF;
        int lowerLeft = levels[at + width] & 0xFF;
        float upper = upperLeft + xPart * ((levels[at + 1] & 0xFF) - upperLeft);
        float lower = lowerLeft + xPart * ((levels[at + width + 1] & 0xFF) - lowerLeft);
        return upper + yPart * (lower - upper);
    }

    /** Interpolates with a Catmull-Rom kernel, which blurs a thin line far less than {@link #bilinear}. */
    public float bicubic(float x, float y) {
        int left = (int) x;
        int top = (int) y;
        if (left < 1 || top < 1 || left > width - 3 || top > height - 3) {
            return bilinear(x, y);
        }
        float t = x - left;
        float before = t * (t * (1 - 0.5f * t) - 0.5f);
        float here = 1 + t * t * (1.5f * t - 2.5f);
        float beyond = t * t * 0.5f * (t - 1);
        float next = 1 - before - here - beyond;
        int at = (top - 1) * width + left - 1;
        float a = weightedRow(at, before, here, next, beyond);
        float b = weightedRow(at + width, before, here, next, beyond);
        float c = weightedRow(at + 2 * width, before, here, next, beyond);
        float d = weightedRow(at + 3 * width, before, here, next, beyond);
        float s = y - top;
        return b + 0.5f * s * (c - a + s * (2 * a - 5 * b + 4 * c - d + s * (3 * (b - c) + d - a)));
    }

    private float weightedRow(int at, float a, float b, float c, float d) {
        return a * (levels[at] & 0xFF)
                + b * (levels[at + 1] & 0xFF)
                + c * (levels[at + 2] & 0xFF)
                + d * (levels[at + 3] & 0xFF);
    }

    /** Gives the position in this image that a pixel of a resampled one shows. */
    public interface SourcePosition {
        Pixel of(double x, double y);
    }

    public ImageChannel resampled(int newWidth, int newHeight, SourcePosition source) {
        var result = new byte[newWidth * newHeight];
        for (int y = 0; y < newHeight; y++) {
            for (int x = 0; x < newWidth; x++) {
                var at = source.of(x, y);
                result[y * newWidth + x] =
                        (byte) ArrayMath.clamp((int) (bicubic((float) at.x(), (float) at.y()) + 0.5f), 0, 255);
            }
        }
        return new ImageChannel(newWidth, newHeight, result);
    }

    /** Downsamples by averaging each block of {@code factor} by {@code factor} pixels. */
    public ImageChannel downsampled(int factor) {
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
        return new ImageChannel(newWidth, height / factor, means);
    }

    /** Like {@link #downsampled}, but for speed averages only the diagonal of each block, which every line crosses. */
    public ImageChannel thumbnail(int factor) {
        int newWidth = width / factor;
        var means = new byte[newWidth * (height / factor)];
        for (int i = 0; i < means.length; i++) {
            int corner = i / newWidth * factor * width + i % newWidth * factor;
            int sum = 0;
            for (int step = 0; step < factor; step++) {
                sum += levels[corner + step * (width + 1)] & 0xFF;
            }
            means[i] = (byte) (sum / factor);
        }
        return new ImageChannel(newWidth, height / factor, means);
    }

    /** Rotates and mirrors according to an EXIF or TIFF orientation, 1 to 8. */
    ImageChannel oriented(int orientation) {
        if (orientation < 2 || orientation > 8) {
            return this;
        }
        boolean swapped = orientation >= 5;
        boolean fromRight = Set.of(2, 3, 7, 8).contains(orientation);
        boolean fromBottom = Set.of(3, 4, 6, 7).contains(orientation);
        var rotated = new byte[levels.length];
        for (int y = 0; y < height; y++) {
            int yPart = fromBottom ? height - 1 - y : y;
            for (int x = 0; x < width; x++) {
                int xPart = fromRight ? width - 1 - x : x;
                rotated[swapped ? xPart * height + yPart : yPart * width + xPart] = levels[y * width + x];
            }
        }
        return swapped ? new ImageChannel(height, width, rotated) : new ImageChannel(width, height, rotated);
    }
}
