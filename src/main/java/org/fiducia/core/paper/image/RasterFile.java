package org.fiducia.core.paper.image;

import com.twelvemonkeys.imageio.metadata.CompoundDirectory;
import com.twelvemonkeys.imageio.metadata.Entry;
import com.twelvemonkeys.imageio.metadata.jpeg.JPEG;
import com.twelvemonkeys.imageio.metadata.jpeg.JPEGSegmentUtil;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Pattern;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import org.fiducia.core.BadInputException;
import org.jspecify.annotations.Nullable;

/** Decodes PNG, JPEG, TIFF, BMP, GIF or WebP. */
final class RasterFile implements ScanFile {
    private static final int ORIENTATION_UNCHANGED = 1;
    private static final Pattern TRUNCATION_WARNING = Pattern.compile("(?i)truncated|premature end");

    /** The grid's search covers a smaller difference between a pixel's sides, so such a picture is not resampled. */
    private static final double MIN_CORRECTED_ASPECT_RATIO = 1.2;

    /** No scanner or fax has longer pixels, so a larger ratio is a wrong tag. */
    private static final double MAX_CORRECTED_ASPECT_RATIO = 4.5;

    /** A PNG's resolution comes before its pixels, and a JFIF header first of all. */
    private static final int TAG_SEARCH_BYTES = 1 << 16;

    private final byte[] content;
    private final ImageReader reader;
    private final String format;
    private final int pageCount;
    private boolean truncated;

    RasterFile(byte[] content) {
        this.content = content;
        var input = new ByteArrayImageInputStream(content);
        try {
            reader = ImageCodecs.readerFor(input)
                    .orElseThrow(
                            () -> new BadInputException("The file is not a PNG, JPEG, TIFF, BMP, GIF, WebP or PDF."));
            reader.setInput(input, false, true);
            reader.addIIOReadWarningListener((source, warning) ->
                    truncated |= TRUNCATION_WARNING.matcher(warning).find());
            format = reader.getFormatName().toLowerCase(Locale.ROOT);
            // In other formats, further images are previews or animation frames.
            pageCount = format.contains("tif") ? reader.getNumImages(true) : 1;
        } catch (IOException | RuntimeException e) {
            throw damaged(e);
        }
    }

    @Override
    public int pageCount() {
        return pageCount;
    }

    @Override
    public DecodedPage page(int index) {
        try {
            ScanFile.checkSize(reader.getWidth(index), reader.getHeight(index));
            var picture = Picture.of(reader.read(index, nativeBandOrder(index)));
            if (truncated) {
                throw new IOException("cut short");
            }
            return new DecodedPage(withSquarePixels(picture, pixelAspect(index)).oriented(orientation()));
        } catch (IOException | RuntimeException e) {
            if (e.getCause() instanceof OutOfMemoryError memory) {
                throw memory;
            }
            throw damaged(e);
        }
    }

    /** Asks for the stored band order; by default the PNG reader spends a third of its time reordering the bands. */
    private ImageReadParam nativeBandOrder(int index) throws IOException {
        var parameters = reader.getDefaultReadParam();
        if (format.equals("png")) {
            var stored = reader.getRawImageType(index);
            if (stored.getNumBands() >= 3
                    && stored.getNumBands()
                            == reader.getImageTypes(index).next().getNumBands()) {
                parameters.setDestinationType(stored);
            }
        }
        return parameters;
    }

    /** Decoders can throw any unchecked exception on a damaged file. */
    private static BadInputException damaged(Exception cause) {
        return cause instanceof BadInputException refusal
                ? refusal
                : new BadInputException("The picture is damaged or cut short.", cause);
    }

    private static Picture withSquarePixels(Picture picture, double aspect) {
        double ratio = Math.max(aspect, 1 / aspect);
        if (!(ratio > MIN_CORRECTED_ASPECT_RATIO && ratio < MAX_CORRECTED_ASPECT_RATIO)) {
            return picture;
        }
        double across = Math.max(1, aspect);
        double down = Math.max(1, 1 / aspect);
        int width = (int) Math.round(picture.width() * across);
        int height = (int) Math.round(picture.height() * down);
        ScanFile.checkSize(width, height);
        return picture.resized(width, height);
    }

    /** Returns a pixel's width over its height, from the resolution tags; 1 if there are none. */
    private double pixelAspect(int index) {
        try {
            if (format.contains("tif")) {
                var tags = ((CompoundDirectory) new TIFFReader().read(new ByteArrayImageInputStream(content)))
                        .getDirectory(index);
                return number(tags.getEntryById(TIFF.TAG_Y_RESOLUTION))
                        / number(tags.getEntryById(TIFF.TAG_X_RESOLUTION));
            }
            var start = new String(content, 0, Math.min(content.length, TAG_SEARCH_BYTES), StandardCharsets.ISO_8859_1);
            var bytes = ByteBuffer.wrap(content);
            int png = start.indexOf("\0\0\0\tpHYs");
            if (format.equals("png") && png >= 0) {
                return bytes.getInt(png + 12) / (double) bytes.getInt(png + 8);
            }
            return start.startsWith("JFIF", 6) ? bytes.getChar(16) / (double) bytes.getChar(14) : 1;
        } catch (IOException | RuntimeException e) {
            // The image is usable without its tags.
            return 1;
        }
    }

    private static double number(@Nullable Entry entry) {
        return entry != null && entry.getValue() instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    private int orientation() {
        try {
            var tags = format.contains("tif") ? content : format.contains("jp") ? exif() : new byte[0];
            if (tags.length == 0) {
                return ORIENTATION_UNCHANGED;
            }
            var entry =
                    new TIFFReader().read(new ByteArrayImageInputStream(tags)).getEntryById(TIFF.TAG_ORIENTATION);
            return entry != null && entry.getValue() instanceof Number number
                    ? number.intValue()
                    : ORIENTATION_UNCHANGED;
        } catch (IOException | RuntimeException e) {
            // The image is usable without its tags, and the rotation is also detected from the traces.
            return ORIENTATION_UNCHANGED;
        }
    }

    private byte[] exif() throws IOException {
        var segments = JPEGSegmentUtil.readSegments(new ByteArrayImageInputStream(content), JPEG.APP1, "Exif");
        if (segments.isEmpty()) {
            return new byte[0];
        }
        try (var data = segments.get(0).data()) {
            data.skipNBytes(1);
            return data.readAllBytes();
        }
    }

    @Override
    public void close() {
        reader.dispose();
    }
}
