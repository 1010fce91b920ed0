package org.fiducia.core.paper.trace;

import org.fiducia.core.paper.numeric.Series;

/** The pixels near a line, numbered column after column, so that small pictures of the line fit in plain arrays. */
final class Band {
    private final int left;
    private final int[] tops;
    private final int[] bottoms;
    private final int[] starts;
    private final float[] halfBlurred;

    Band(Line line, int sideways, int upright, int sheetWidth, int sheetHeight) {
        left = Math.max(0, (int) line.left() - sideways);
        int columns = Math.min(sheetWidth - 1, (int) line.right() + sideways + 1) - left + 1;
        tops = new int[columns];
        bottoms = new int[columns];
        starts = new int[columns + 1];
        for (int column = 0; column < columns; column++) {
            double highest = Double.MAX_VALUE;
            double lowest = 0;
            for (double x = left + column - sideways; x <= left + column + sideways; x += Line.STEP) {
                double height = line.heightAt(x);
                highest = height < highest ? height : highest;
                lowest = height > lowest ? height : lowest;
            }
            tops[column] = Series.clamp((int) highest - upright, 0, sheetHeight - 1);
            bottoms[column] = Series.clamp((int) lowest + upright + 1, 0, sheetHeight - 1);
            starts[column + 1] = starts[column] + bottoms[column] - tops[column] + 1;
        }
        halfBlurred = new float[size()];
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

    /** Add y to get a pixel's number. */
    int origin(int x) {
        return starts[x - left] - tops[x - left];
    }

    /** In place; what lies outside the band counts as 0. */
    void blur(float[] picture, float[] kernel) {
        int size = size();

        float middle = kernel[0];
        for (int i = 0; i < size; i++) {
            halfBlurred[i] = middle * picture[i];
        }
        // The columns' ends are bare paper, so it does no harm that each runs on into the next.
        for (int step = 1; step < kernel.length; step++) {
            float weight = kernel[step];
            for (int i = step; i < size - step; i++) {
                halfBlurred[i] += weight * (picture[i - step] + picture[i + step]);
            }
        }
        for (int i = 0; i < size; i++) {
            picture[i] = middle * halfBlurred[i];
        }
        for (int step = 1; step < kernel.length; step++) {
            for (int x = left; x + step <= right(); x++) {
                exchange(picture, x, x + step, kernel[step]);
            }
        }
    }

    private void exchange(float[] picture, int x, int other, float weight) {
        int here = origin(x);
        int there = origin(other);
        int last = Math.min(bottom(x), bottom(other));
        for (int y = Math.max(top(x), top(other)); y <= last; y++) {
            picture[here + y] += weight * halfBlurred[there + y];
            picture[there + y] += weight * halfBlurred[here + y];
        }
    }
}
