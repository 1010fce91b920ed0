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
import org.fiducia.core.paper.grid.Grid;
import org.fiducia.core.paper.numeric.Series;

/** Draws a page and wears it, in the order in which a real one suffers: copier, scanner, compression. */
final class Wearing {
    private static final double COPIER_BLUR_MM = 0.05;
    private static final double MOST_COPIER_STRETCH = 0.01;
    private static final double COPIER_THRESHOLD = 165;
    private static final double COPIER_GRAIN = 14;
    private static final double SPECKS_PER_SQUARE_CM = 0.5;

    private Wearing() {}

    static BufferedImage apply(Artwork page, double dpi, Wear wear) {
        var chance = new SplittableRandom(wear.seed());
        double mm = dpi / Grid.MM_PER_INCH;
        double stretch = wear.photocopy() ? 1 + MOST_COPIER_STRETCH * chance.nextDouble(-1, 1) : 1;
        var image = page.drawn(dpi, wear.tiltDegrees(), stretch);
        var pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
        if (wear.photocopy()) {
            speckle(image, mm, chance);
            blur(pixels, image.getWidth(), COPIER_BLUR_MM * mm);
            Arrays.setAll(
                    pixels,
                    i -> grey(pixels[i]) + COPIER_GRAIN * chance.nextGaussian() < COPIER_THRESHOLD ? 0 : 0xFFFFFF);
        }
        blur(pixels, image.getWidth(), wear.blurMm() * mm);
        if (wear.noise() > 0) {
            Arrays.setAll(pixels, i -> lightened(pixels[i], Series.round(255 * wear.noise() * chance.nextGaussian())));
        }
        return wear.jpegQuality() > 0 ? throughJpeg(image, wear.jpegQuality()) : image;
    }

    private static double grey(int rgb) {
        return 0.3 * (rgb >> 16 & 0xFF) + 0.59 * (rgb >> 8 & 0xFF) + 0.11 * (rgb & 0xFF);
    }

    private static int lightened(int rgb, int levels) {
        int result = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            result |= Series.clamp((rgb >> shift & 0xFF) + levels, 0, 255) << shift;
        }
        return result;
    }

    private static void speckle(BufferedImage image, double mm, SplittableRandom chance) {
        var canvas = image.createGraphics();
        canvas.setColor(Color.BLACK);
        for (int i = 0; i < SPECKS_PER_SQUARE_CM * image.getWidth() * image.getHeight() / (100 * mm * mm); i++) {
            double size = chance.nextDouble(0.1, 0.5) * mm;
            canvas.fill(new Ellipse2D.Double(
                    chance.nextDouble(image.getWidth()), chance.nextDouble(image.getHeight()), size, size));
        }
        canvas.dispose();
    }

    private static void blur(int[] pixels, int width, double sigma) {
        if (sigma == 0) {
            return;
        }
        int radius = (int) Math.ceil(2.5 * sigma);
        var bell = Series.of(2 * radius + 1, i -> Math.exp(-Series.square((i - radius) / sigma) / 2));
        double sum = Arrays.stream(bell).sum();
        var weights = Arrays.stream(bell)
                .mapToInt(weight -> Series.round(weight / sum * 65536))
                .toArray();
        smear(pixels, 1, weights);
        smear(pixels, width, weights);
    }

    private static void smear(int[] pixels, int stride, int[] weights) {
        var source = pixels.clone();
        int reach = weights.length / 2 * stride;
        for (int at = reach; at < pixels.length - reach; at++) {
            int red = 1 << 15;
            int green = red;
            int blue = red;
            for (int i = 0; i < weights.length; i++) {
                int rgb = source[at - reach + i * stride];
                red += weights[i] * (rgb >> 16 & 0xFF);
                green += weights[i] * (rgb >> 8 & 0xFF);
                blue += weights[i] * (rgb & 0xFF);
            }
            pixels[at] = (red & 0xFF0000) | (green >> 8 & 0xFF00) | blue >> 16;
        }
    }

    private static BufferedImage throughJpeg(BufferedImage image, int quality) {
        var writer = ImageIO.getImageWritersByFormatName("jpeg").next();
        var options = writer.getDefaultWriteParam();
        options.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
        options.setCompressionQuality(quality / 100f);
        var bytes = new ByteArrayOutputStream();
        try (var out = new MemoryCacheImageOutputStream(bytes)) {
            writer.setOutput(out);
            writer.write(null, new IIOImage(image, null, null), options);
            out.flush();
            return ImageIO.read(new ByteArrayInputStream(bytes.toByteArray()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            writer.dispose();
        }
    }
}
