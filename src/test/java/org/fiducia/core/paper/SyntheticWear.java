package org.fiducia.core.paper;

import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.image.Picture;

/** What a scanner or a camera does to a {@link SyntheticPage}. */
final class SyntheticWear {
    private SyntheticWear() {}

    /** Tilted by up to 3 degrees, blurred by the resampling, and noisy. */
    static BufferedImage scanned(BufferedImage page, SplittableRandom random) {
        var turn = AffineTransform.getRotateInstance(Math.toRadians(random.nextDouble(-3, 3)));
        var bounds = turn.createTransformedShape(new Rectangle2D.Double(0, 0, page.getWidth(), page.getHeight()))
                .getBounds();
        var scan = white(bounds.width, bounds.height);
        var canvas = scan.createGraphics();
        canvas.setRenderingHint(RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
        canvas.translate(-bounds.x, -bounds.y);
        canvas.drawImage(page, turn, null);
        var pixels = pixels(scan);
        int noise = random.nextInt(4, 12);
        Arrays.setAll(pixels, i -> lit(pixels[i], 0.95, random.nextInt(-noise, noise + 1)));
        return scan;
    }

    /** A page on the glass of a much larger scanner. */
    static BufferedImage inACorner(BufferedImage page, SplittableRandom random) {
        var scan = white(page.getWidth() * 3 / 2, page.getHeight() * 9 / 4);
        scan.createGraphics()
                .drawImage(
                        page,
                        random.nextBoolean() ? 0 : scan.getWidth() - page.getWidth(),
                        random.nextBoolean() ? 0 : scan.getHeight() - page.getHeight(),
                        null);
        return scan;
    }

    /** Slightly curled and in perspective, on a table with a grain, under uneven light with a shadow. */
    static BufferedImage photographed(BufferedImage page, SplittableRandom random) {
        var picture = Picture.of(page);
        var source =
                picture.redGreenBlue().isEmpty() ? Collections.nCopies(3, picture.luminance()) : picture.redGreenBlue();
        var photo = white(page.getWidth() * 7 / 5, page.getHeight() * 3 / 2);
        var pixels = pixels(photo);
        double turn = Math.toRadians(random.nextDouble(-6, 6));
        double cos = Math.cos(turn);
        double sin = Math.sin(turn);
        double leanX = random.nextDouble(-0.12, 0.12) / page.getWidth();
        double leanY = random.nextDouble(-0.18, 0.18) / page.getHeight();
        double curl = random.nextDouble(-0.05, 0.05) / page.getWidth();
        double shadowX = random.nextDouble(photo.getWidth());
        int table = List.of(0x8A6A4C, 0xB09070, 0x505458).get(random.nextInt(3));
        var grain = ArrayMath.tabulate(
                photo.getWidth() + photo.getHeight(), i -> 1 + 0.12 * Math.sin(i / 2.5) * Math.sin(i / 17.0));
        for (int at = 0; at < pixels.length; at++) {
            int column = at % photo.getWidth();
            int row = at / photo.getWidth();
            double x = column - photo.getWidth() / 2.0;
            double y = row - photo.getHeight() / 2.0;
            double depth = 1 + leanX * x + leanY * y;
            float u = (float) ((x * cos + y * sin) / depth + page.getWidth() / 2.0);
            float v = (float) ((y * cos - x * sin) / depth + curl * x * x + page.getHeight() / 2.0);
            double light = 0.92
                    - 0.3
                            * ArrayMath.ramp(
                                    Math.sqrt(ArrayMath.square(column - shadowX)
                                            + ArrayMath.square(row - photo.getHeight())),
                                    0.3 * photo.getWidth(),
                                    0.25 * photo.getWidth());
            boolean onPage = source.get(0).contains(u, v);
            int rgb = onPage
                    ? (int) source.get(0).bilinear(u, v) << 16
                            | (int) source.get(1).bilinear(u, v) << 8
                            | (int) source.get(2).bilinear(u, v)
                    : table;
            pixels[at] = lit(rgb, onPage ? light : light * grain[row + column / 12], random.nextInt(-5, 6));
        }
        return photo;
    }

    private static BufferedImage white(int width, int height) {
        var image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        Arrays.fill(pixels(image), 0xFFFFFF);
        return image;
    }

    private static int[] pixels(BufferedImage image) {
        return ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
    }

    private static int lit(int rgb, double light, int noise) {
        int result = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            result |= ArrayMath.clamp((int) (light * (rgb >> shift & 0xFF)) + noise, 0, 255) << shift;
        }
        return result;
    }
}
