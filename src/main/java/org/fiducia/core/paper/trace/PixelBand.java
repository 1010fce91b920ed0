package org.fiducia.core.paper.trace;

import org.fiducia.core.numeric.ArrayMath;

/** The pixels near a centreline, indexed in column-major order so that an image of them fits in a small array. */
final class PixelBand {
    private final int left;
    private final int[] tops;
    private final int[] bottoms;
    private final int[] starts;
    private final float[] verticallyBlurred;

    PixelBand(Centreline line, int horizontalMargin, int verticalMargin, int pageWidth, int pageHeight) {
        left = Math.max(0, (int) line.left() - horizontalMargin);
        int columns = Math.min(pageWidth - 1, (int) line.right() + horizontalMargin + 1) - left + 1;
        tops = new int[columns];
        bottoms = new int[columns];
        starts = new int[columns + 1];
        for (int column = 0; column < columns; column++) {
            double highest = Double.MAX_VALUE;
            double lowest = 0;
            for (double x = left + column - horizontalMargin;
                    x <= left + column + horizontalMargin;
                    x += Centreline.FITTED_STEP_PIXELS) {
                double height = line.heightAt(x);
                highest = height < highest ? height : highest;
                lowest = height > lowest ? height : lowest;
            }
            tops[column] = ArrayMath.clamp((int) highest - verticalMargin, 0, pageHeight - 1);
            bottoms[column] = ArrayMath.clamp((int) lowest + verticalMargin + 1, 0, pageHeight - 1);
            starts[column + 1] = starts[column] + bottoms[column] - tops[column] + 1;
        }
        verticallyBlurred = new float[size()];
    }

    int size() {
        return starts[tops.length];
    }

    int left() {
        return left;
    }

    int right() {
        return left + tops.length - 1;
    }

    int top(int x) {
        return tops[x - left];
    }

    int bottom(int x) {
        return bottoms[x - left];
    }

    /** Returns the offset to which y is added to get a pixel's index. */
    int columnOffset(int x) {
        return starts[x - left] - tops[x - left];
    }

    /** Applies a separable blur in place. Pixels outside the band count as 0. */
    void blur(float[] image, float[] kernel) {
        int size = size();

        float middle = kernel[0];
        for (int i = 0; i < size; i++) {
            verticallyBlurred[i] = middle * image[i];
        }
        // The ends of the columns are blank paper, so the blur may run from one column into the next.
        for (int step = 1; step < kernel.length; step++) {
            float weight = kernel[step];
            for (int i = step; i < size - step; i++) {
                verticallyBlurred[i] += weight * (image[i - step] + image[i + step]);
            }
        }
        for (int i = 0; i < size; i++) {
            image[i] = middle * verticallyBlurred[i];
        }
        for (int step = 1; step < kernel.length; step++) {
            for (int x = left; x + step <= right(); x++) {
                blurBetweenColumns(image, x, x + step, kernel[step]);
            }
        }
    }

    private void blurBetweenColumns(float[] image, int x, int other, float weight) {
        int here = columnOffset(x);
        int there = columnOffset(other);
        int last = Math.min(bottom(x), bottom(other));
        for (int y = Math.max(top(x), top(other)); y <= last; y++) {
            image[here + y] += weight * verticallyBlurred[there + y];
            image[there + y] += weight * verticallyBlurred[here + y];
        }
    }
}
