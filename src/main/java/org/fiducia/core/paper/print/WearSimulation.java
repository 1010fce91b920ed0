package org.fiducia.core.paper.print;

import java.awt.Color;
import java.awt.geom.Ellipse2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.SplittableRandom;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.grid.Grid;

/** Renders a page and degrades it in the real order: photocopier, scanner, compression. */
final class WearSimulation {
    /** Applied before the threshold, so that thin lines break up or thicken. */
    private static final double COPIER_BLUR_MM = 0.05;

    /** A copier's feed changes the scale along one axis. */
    private static final double MAX_COPIER_STRETCH_FRACTION = 0.01;

    /** In grey levels of 255. It lies near the level of the bold grid lines, so that they survive in part. */
    private static final double COPIER_THRESHOLD_LEVELS = 165;

    /** The SD of the noise before the threshold, which makes edges ragged. */
    private static final double COPIER_NOISE_LEVELS = 14;

    /** Dust on the copier's glass. */
    private static final double SPECKS_PER_SQUARE_CM = 0.5;

    /** The smallest speck is thinner than a trace. */
    private static final double MIN_SPECK_MM = 0.1;

    /** The largest speck is about twice as thick as a trace. */
    private static final double MAX_SPECK_MM = 0.5;

    /** Holds 99 % of the Gaussian. */
    private static final double KERNEL_RADIUS_SIGMAS = 2.5;

    private WearSimulation() {}

    static BufferedImage apply(VectorPage page, double dpi, Wear wear) {
        var random = new SplittableRandom(wear.seed());
        double pixelsPerMm = dpi / Grid.MM_PER_INCH;
        double stretch = wear.photocopy() ? 1 + MAX_COPIER_STRETCH_FRACTION * random.nextDouble(-1, 1) : 1;
        var image = page.render(dpi, wear.tiltDegrees(), stretch);
        var pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
        if (wear.photocopy()) {
            addSpecks(image, pixelsPerMm, random);
            blur(pixels, image.getWidth(), COPIER_BLUR_MM * pixelsPerMm);
            Arrays.setAll(
                    pixels,
                    i -> luminance(pixels[i]) + COPIER_NOISE_LEVELS * random.nextGaussian() < COPIER_THRESHOLD_LEVELS
                            ? 0
                            : 0xFFFFFF);
        }
        blur(pixels, image.getWidth(), wear.blurMm() * pixelsPerMm);
        if (wear.noise() > 0) {
            Arrays.setAll(
                    pixels, i -> lightened(pixels[i], ArrayMath.round(255 * wear.noise() * random.nextGaussian())));
        }
        return wear.jpegQuality() > 0 ? throughJpeg(image, wear.jpegQuality()) : image;
    }

    private static double luminance(int rgb) {
        return 0.3 * (rgb >> 16 & 0xFF) + 0.59 * (rgb >> 8 & 0xFF) + 0.11 * (rgb & 0xFF);
    }

    private static int lightened(int rgb, int levels) {
        int result = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            result |= ArrayMath.clamp((rgb >> shift & 0xFF) + levels, 0, 255) << shift;
        }
        return result;
    }

    private static void addSpecks(BufferedImage image, double pixelsPerMm, SplittableRandom random) {
        var canvas = image.createGraphics();
        canvas.setColor(Color.BLACK);
        for (int i = 0;
                i < SPECKS_PER_SQUARE_CM * image.getWidth() * image.getHeight() / (100 * pixelsPerMm * pixelsPerMm);
                i++) {
            double size = random.nextDouble(MIN_SPECK_MM, MAX_SPECK_MM) * pixelsPerMm;
            canvas.fill(new Ellipse2D.Double(
                    random.nextDouble(image.getWidth()), random.nextDouble(image.getHeight()), size, size));
        }
        canvas.dispose();
    }

    private static void blur(int[] pixels, int width, double sigma) {
        if (sigma == 0) {
            return;
        }
        int radius = (int) Math.ceil(KERNEL_RADIUS_SIGMAS * sigma);
        var gaussian = ArrayMath.tabulate(2 * radius + 1, i -> Math.exp(-ArrayMath.square((i - radius) / sigma) / 2));
        double sum = Arrays.stream(gaussian).sum();
        var weights = Arrays.stream(gaussian)
                .mapToInt(weight -> ArrayMath.round(weight / sum * 65536))
                .toArray();
        convolve(pixels, 1, weights);
        convolve(pixels, width, weights);
    }

    private static void convolve(int[] pixels, int stride, int[] weights) {
        var source = pixels.clone();
        int radius = weights.length / 2 * stride;
        for (int at = radius; at < pixels.length - radius; at++) {
            int red = 1 << 15;
            int green = red;
            int blue = red;
            for (int i = 0; i < weights.length; i++) {
                int rgb = source[at - radius + i * stride];
                red += weights[i] * (rgb >> 16 & 0xFF);
                green += weights[i] * (rgb >> 8 & 0xFF);
                blue += weights[i] * (rgb & 0xFF);
            }
            pixels[at] = (red & 0xFF0000) | (green >> 8 & 0xFF00) | blue >> 16;
        }
    }

    private static BufferedImage throughJpeg(BufferedImage image, int quality) {
        try {
            return ImageIO.read(new ByteArrayInputStream(jpeg(image, quality)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static byte[] jpeg(BufferedImage image, int quality) {
        var writer = ImageIO.getImageWritersByFormatName("jpeg").next();
        var options = writer.getDefaultWriteParam();
        options.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
        options.setCompressionQuality(quality / 100f);
        var bytes = new ByteArrayOutputStream();
        try (var out = new MemoryCacheImageOutputStream(bytes)) {
            writer.setOutput(out);
            writer.write(null, new IIOImage(image, null, null), options);
            out.flush();
            return bytes.toByteArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            writer.dispose();
        }
    }
}
