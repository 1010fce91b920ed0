package org.fiducia.core.paper.image;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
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
        var row = new byte[4 * width];
        for (int y = 0; y < height; y++) {
            split(row, readRow(image, y, row), y * width, planes);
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

    /** As blue, green and red, with or without alpha before them; returns the bytes to a pixel. */
    private static int readRow(BufferedImage image, int y, byte[] row) {
        int width = image.getWidth();
        int type = image.getType();
        boolean packed = type == BufferedImage.TYPE_3BYTE_BGR || type == BufferedImage.TYPE_4BYTE_ABGR;
        if (packed && image.getRaster().getDataBuffer() instanceof DataBufferByte buffer) {
            int size = type == BufferedImage.TYPE_3BYTE_BGR ? 3 : 4;
            System.arraycopy(buffer.getData(), y * width * size, row, 0, width * size);
            return size;
        }
        var argb = image.getRGB(0, y, width, 1, null, 0, width);
        Arrays.setAll(argb, x -> Integer.rotateLeft(argb[x], Byte.SIZE));
        ByteBuffer.wrap(row).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer().put(argb);
        return 4;
    }

    private static void split(byte[] row, int size, int start, byte[][] planes) {
        var luminance = planes[0];
        var reds = planes[1];
        var greens = planes[2];
        var blues = planes[3];
        for (int at = start, from = size - 3; at < start + row.length / 4; at++, from += size) {
            int alpha = size == 3 ? WHITE : row[from - 1] & 0xFF;
            int blue = overWhite(row[from] & 0xFF, alpha);
            int green = overWhite(row[from + 1] & 0xFF, alpha);
            int red = overWhite(row[from + 2] & 0xFF, alpha);
            luminance[at] = (byte) ((77 * red + 150 * green + 29 * blue + 128) >> 8);
            reds[at] = (byte) red;
            greens[at] = (byte) green;
            blues[at] = (byte) blue;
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
