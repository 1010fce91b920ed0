package org.fiducia.core.paper.image;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** A page's pixels. */
public record Picture(Plane luminance, List<Plane> redGreenBlue) {
    private static final int WHITE = 255;

    /** What is transparent becomes white. */
    public static Picture of(BufferedImage image) {
        int width = image.getWidth();
        int height = image.getHeight();
        if (image.getColorModel().getNumComponents() == 1 && image.getType() != BufferedImage.TYPE_BYTE_INDEXED) {
            return new Picture(grey(image), List.of());
        }
        var planes = new byte[4][width * height];
        var row = new int[width];
        for (int y = 0; y < height; y++) {
            readRow(image, y, row);
            split(row, y * width, planes[0], planes[1], planes[2], planes[3]);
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

    private static void readRow(BufferedImage image, int y, int[] argb) {
        int type = image.getType();
        boolean packed = type == BufferedImage.TYPE_3BYTE_BGR || type == BufferedImage.TYPE_4BYTE_ABGR;
        if (packed && image.getRaster().getDataBuffer() instanceof DataBufferByte buffer) {
            int size = type == BufferedImage.TYPE_3BYTE_BGR ? 3 : 4;
            unpack(buffer.getData(), y * argb.length * size, size, argb);
        } else if (type == BufferedImage.TYPE_INT_RGB) {
            image.getRaster().getDataElements(0, y, argb.length, 1, argb);
            Arrays.setAll(argb, x -> argb[x] | WHITE << 24);
        } else {
            image.getRGB(0, y, argb.length, 1, argb, 0, argb.length);
        }
    }

    private static void unpack(byte[] bytes, int from, int size, int[] argb) {
        for (int x = 0, blue = from + size - 3; x < argb.length; x++, blue += size) {
            int alpha = size == 3 ? WHITE : bytes[blue - 1];
            argb[x] =
                    alpha << 24 | (bytes[blue + 2] & 0xFF) << 16 | (bytes[blue + 1] & 0xFF) << 8 | (bytes[blue] & 0xFF);
        }
    }

    private static void split(int[] argb, int at, byte[] luminance, byte[] reds, byte[] greens, byte[] blues) {
        for (int x = 0; x < argb.length; x++) {
            int alpha = argb[x] >>> 24;
            int red = overWhite(argb[x] >> 16 & 0xFF, alpha);
            int green = overWhite(argb[x] >> 8 & 0xFF, alpha);
            int blue = overWhite(argb[x] & 0xFF, alpha);
            luminance[at + x] = (byte) ((77 * red + 150 * green + 29 * blue + 128) >> 8);
            reds[at + x] = (byte) red;
            greens[at + x] = (byte) green;
            blues[at + x] = (byte) blue;
        }
    }

    private static int overWhite(int level, int alpha) {
        return alpha == WHITE ? level : WHITE - (WHITE - level) * alpha / WHITE;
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
