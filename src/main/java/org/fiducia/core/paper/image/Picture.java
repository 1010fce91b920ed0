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
import java.util.stream.Stream;

/** A page's pixels. */
public record Picture(Plane luminance, List<Plane> redGreenBlue) {
    private static final int WHITE = 255;
    private static final int[] ARGB_OFFSETS = {1, 2, 3, 0};

    /** What is transparent becomes white. */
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
        var all =
                Stream.of(planes).map(plane -> new Plane(width, height, plane)).toList();
        boolean grey = Arrays.equals(planes[1], planes[2]) && Arrays.equals(planes[1], planes[3]);
        return new Picture(all.get(0), grey ? List.of() : all.subList(1, 4));
    }

    /** Java takes grey samples for linear light and would brighten them, so they are read as they are. */
    private static Plane grey(BufferedImage image) {
        int width = image.getWidth();
        int most = (1 << Math.min(image.getColorModel().getPixelSize(), Short.SIZE)) - 1;
        var levels = new byte[width * image.getHeight()];
        var row = new int[width];
        for (int y = 0; y < image.getHeight(); y++) {
            image.getRaster().getSamples(0, y, width, 1, 0, row);
            for (int x = 0; x < width; x++) {
                levels[y * width + x] = (byte) (row[x] * WHITE / most);
            }
        }
        return new Plane(width, image.getHeight(), levels);
    }

    private static boolean isPlainRgb(ColorModel colours) {
        return colours instanceof ComponentColorModel
                && colours.getColorSpace().isCS_sRGB()
                && !colours.isAlphaPremultiplied()
                && colours.getPixelSize() == Byte.SIZE * colours.getNumComponents();
    }

    /** Shares out one row among luminance, red, green and blue. */
    private static void split(byte[] pixels, int start, PixelInterleavedSampleModel model, int y, byte[][] planes) {
        var offsets = model.getBandOffsets();
        int stride = model.getPixelStride();
        int width = model.getWidth();
        var channels = new byte[offsets.length][width];
        for (int band = 0; band < offsets.length; band++) {
            gather(pixels, start + offsets[band], stride, channels[band]);
        }
        for (int band = 0; band < 3; band++) {
            if (offsets.length > 3 && !isOpaque(channels[3])) {
                layOverWhite(channels[band], channels[3]);
            }
            System.arraycopy(channels[band], 0, planes[band + 1], y * width, width);
        }
        System.arraycopy(luminance(channels[0], channels[1], channels[2]), 0, planes[0], y * width, width);
    }

    private static void gather(byte[] pixels, int from, int stride, byte[] into) {
        for (int x = 0; x < into.length; x++) {
            into[x] = pixels[from + x * stride];
        }
    }

    private static boolean isOpaque(byte[] alpha) {
        return alpha[0] == (byte) WHITE && Arrays.equals(alpha, 1, alpha.length, alpha, 0, alpha.length - 1);
    }

    private static void layOverWhite(byte[] levels, byte[] alpha) {
        for (int x = 0; x < levels.length; x++) {
            levels[x] = (byte) (WHITE - (WHITE - (levels[x] & 0xFF)) * (alpha[x] & 0xFF) / WHITE);
        }
    }

    private static byte[] luminance(byte[] red, byte[] green, byte[] blue) {
        var levels = new byte[red.length];
        for (int x = 0; x < levels.length; x++) {
            levels[x] = (byte) ((77 * (red[x] & 0xFF) + 150 * (green[x] & 0xFF) + 29 * (blue[x] & 0xFF) + 128) >> 8);
        }
        return levels;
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
        return new Picture(
                luminance.oriented(orientation),
                redGreenBlue.stream().map(plane -> plane.oriented(orientation)).toList());
    }

    public BufferedImage toImage() {
        var planes = redGreenBlue.isEmpty() ? Collections.nCopies(3, luminance) : redGreenBlue;
        var image = new BufferedImage(width(), height(), BufferedImage.TYPE_3BYTE_BGR);
        var bytes = ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
        for (int channel = 0; channel < 3; channel++) {
            var plane = planes.get(2 - channel);
            for (int y = 0; y < height(); y++) {
                for (int x = 0; x < width(); x++) {
                    bytes[3 * (y * width() + x) + channel] = (byte) plane.at(x, y);
                }
            }
        }
        return image;
    }
}
