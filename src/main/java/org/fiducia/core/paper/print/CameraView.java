package org.fiducia.core.paper.print;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.util.SplittableRandom;
import org.fiducia.core.numeric.ArrayMath;

/** Simulates a hand-held photograph of a flat page on a table. */
final class CameraView {
    /** The table that shows on each side, as a share of the page. */
    private static final double BORDER_SHARE = 0.07;

    private static final double MAX_ROTATION_DEGREES = 3;

    /** How much nearer one edge of the page is to the camera than its middle, as a share of the distance. */
    private static final double MAX_NEARNESS = 0.04;

    /** How much darker one edge is than the middle. */
    private static final double MAX_SHADING = 0.12;

    private static final int TABLE_RGB = 0x6E5A46;

    /** The share of blue, green and red that white paper gives back in warm indoor light. */
    private static final double[] LIGHT = {0.72, 0.78, 0.8};

    private CameraView() {}

    static BufferedImage of(BufferedImage page, long seed) {
        var random = new SplittableRandom(seed);
        double angle = Math.toRadians(random.nextDouble(-MAX_ROTATION_DEGREES, MAX_ROTATION_DEGREES));
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        var nearness = random.doubles(2, -MAX_NEARNESS, MAX_NEARNESS).toArray();
        var shading = random.doubles(2, -MAX_SHADING, MAX_SHADING).toArray();
        int width = page.getWidth();
        int height = page.getHeight();
        var pixels = page.getRGB(0, 0, width, height, null, 0, width);
        int border = (int) (BORDER_SHARE * Math.max(width, height));
        var view = new BufferedImage(width + 2 * border, height + 2 * border, BufferedImage.TYPE_INT_RGB);
        var seen = ((DataBufferInt) view.getRaster().getDataBuffer()).getData();
        for (int i = 0; i < seen.length; i++) {
            double x = i % view.getWidth() - view.getWidth() / 2.0;
            double y = Math.floorDiv(i, view.getWidth()) - view.getHeight() / 2.0;
            double depth = 1 + 2 * (nearness[0] * x / width + nearness[1] * y / height);
            double light = 1 + 2 * (shading[0] * x / view.getWidth() + shading[1] * y / view.getHeight());
            seen[i] = colourAt(
                    pixels,
                    width,
                    (cos * x + sin * y) / depth + width / 2.0,
                    (cos * y - sin * x) / depth + height / 2.0,
                    light);
        }
        return view;
    }

    private static int colourAt(int[] page, int width, double x, double y, double light) {
        int at = ((int) y) * width + (int) x;
        boolean onPage = x >= 0 && y >= 0 && x < width - 1 && at + width + 1 < page.length;
        double right = x - (int) x;
        double down = y - (int) y;
        int rgb = 0;
        for (int channel = 0; channel < LIGHT.length; channel++) {
            int shift = Byte.SIZE * channel;
            double level = onPage
                    ? (1 - down) * ((1 - right) * (page[at] >> shift & 0xFF) + right * (page[at + 1] >> shift & 0xFF))
                            + down
                                    * ((1 - right) * (page[at + width] >> shift & 0xFF)
                                            + right * (page[at + width + 1] >> shift & 0xFF))
                    : TABLE_RGB >> shift & 0xFF;
            rgb |= ArrayMath.clamp(ArrayMath.round(level * light * LIGHT[channel]), 0, 255) << shift;
        }
        return rgb;
    }
}
