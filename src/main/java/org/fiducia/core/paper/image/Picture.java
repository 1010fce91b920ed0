package org.fiducia.core.paper.image;

import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.PixelInterleavedSampleModel;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A page's pixels: its luminance, and its three colour channels unless it is grey. */
public record Picture(ImageChannel luminance, List<ImageChannel> redGreenBlue) {
    private static final int WHITE = 255;
    private static final int[] ARGB_OFFSETS = {1, 2, 3, 0};

    /** Converts an image. Transparent pixels become white. */
    public static Picture of(BufferedImage image) {
        int width = image.getWidth();
        int height = image.getHeight();
        if (image.getColorModel().getNumComponents() == 1 && image.getType() != BufferedImage.TYPE_BYTE_INDEXED) {
            return new Picture(grey(image), List.of());
        }
        var planes = new byte[4][width * height];
        if (image.getSampleModel() instanceof PixelInterleavedSampleModel model
                && image.getRaster().getDataBuffer() instanceof DataBufferByte buffer
                && isPlainRgb(image.getColorModel())) {
            for (int y = 0; y < height; y++) {
                split(buffer.getData(), y * model.getScanlineStride(), model, y, planes);
            }
        } else {
            var model = new PixelInterleavedSampleModel(DataBuffer.TYPE_BYTE, width, 1, 4, 4 * width, ARGB_OFFSETS);
            var row = ByteBuffer.allocate(4 * width);
            for (int y = 0; y < height; y++) {
                row.asIntBuffer().put(image.getRGB(0, y, width, 1, null, 0, width));
                split(row.array(), 0, model, y, planes);
            }
        }
        var all = Stream.of(planes)
                .map(plane -> new ImageChannel(width, height, plane))
                .toList();
        boolean grey = Arrays.equals(planes[1], planes[2]) && Arrays.equals(planes[1], planes[3]);
        return new Picture(all.get(0), grey ? List.of() : all.subList(1, 4));
    }

    /** Reads raw samples, because {@code getRGB} treats grey as linear light and would brighten it. */
    private static ImageChannel grey(BufferedImage image) {
        int width = image.getWidth();
        int maxLevel = (1 << Math.min(image.getColorModel().getPixelSize(), Short.SIZE)) - 1;
        var levels = new byte[width * image.getHeight()];
        var row = new int[width];
        for (int y = 0; y < image.getHeight(); y++) {
            image.getRaster().getSamples(0, y, width, 1, 0, row);
            for (int x = 0; x < width; x++) {
                levels[y * width + x] = (byte) (row[x] * WHITE / maxLevel);
            }
        }
        return new ImageChannel(width, image.getHeight(), levels);
    }

    private static boolean isPlainRgb(ColorModel colours) {
        return colours instanceof ComponentColorModel
                && colours.getColorSpace().isCS_sRGB()
                && !colours.isAlphaPremultiplied()
                && colours.getPixelSize() == Byte.SIZE * colours.getNumComponents();
    }

    /** Splits one row of pixels into the luminance, red, green and blue channels. */
    private static void split(byte[] pixels, int start, PixelInterleavedSampleModel model, int y, byte[][] planes) {
        var offsets = model.getBandOffsets();
        int toRed = offsets[0];
        int toGreen = offsets[1];
        int toBlue = offsets[2];
        int toAlpha = offsets.length > 3 ? offsets[3] : -1;
        int stride = model.getPixelStride();
        var luminance = planes[0];
        var reds = planes[1];
        var greens = planes[2];
        var blues = planes[3];
        int end = (y + 1) * model.getWidth();
        for (int at = y * model.getWidth(), pixel = start; at < end; at++, pixel += stride) {
            int red = pixels[pixel + toRed] & 0xFF;
            int green = pixels[pixel + toGreen] & 0xFF;
            int blue = pixels[pixel + toBlue] & 0xFF;
            int alpha = toAlpha < 0 ? WHITE : pixels[pixel + toAlpha] & 0xFF;
            if (alpha < WHITE) {
                red = overWhite(red, alpha);
                green = overWhite(green, alpha);
                blue = overWhite(blue, alpha);
            }
            reds[at] = (byte) red;
            greens[at] = (byte) green;
            blues[at] = (byte) blue;
            luminance[at] = (byte) ((77 * red + 150 * green + 29 * blue + 128) >> 8);
        }
    }

    private static int overWhite(int level, int alpha) {
        return WHITE - (WHITE - level) * alpha / WHITE;
    }

    public int width() {
        return luminance.width();
    }

    public int height() {
        return luminance.height();
    }

    public PixelBox bounds() {
        return new PixelBox(0, 0, width() - 1, height() - 1);
    }

    Picture oriented(int orientation) {
        return withEachChannel(channel -> channel.oriented(orientation));
    }

    /** Enlarges the picture. */
    Picture resized(int newWidth, int newHeight) {
        return withEachChannel(channel -> channel.resampled(
                newWidth,
                newHeight,
                (x, y) -> new Pixel((x + 0.5) * width() / newWidth - 0.5, (y + 0.5) * height() / newHeight - 0.5)));
    }

    private Picture withEachChannel(UnaryOperator<ImageChannel> change) {
        return new Picture(
                change.apply(luminance), redGreenBlue.stream().map(change).toList());
    }

    public BufferedImage toImage() {
        var planes = redGreenBlue.isEmpty() ? Collections.nCopies(3, luminance) : redGreenBlue;
        var image = new BufferedImage(width(), height(), BufferedImage.TYPE_3BYTE_BGR);
        var bytes = ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
        for (int band = 0; band < 3; band++) {
            var channel = planes.get(2 - band);
            for (int y = 0; y < height(); y++) {
                for (int x = 0; x < width(); x++) {
                    bytes[3 * (y * width() + x) + band] = (byte) channel.at(x, y);
                }
            }
        }
        return image;
    }
}
