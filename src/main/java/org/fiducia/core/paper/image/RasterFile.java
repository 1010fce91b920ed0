package org.fiducia.core.paper.image;

import com.twelvemonkeys.imageio.metadata.jpeg.JPEG;
import com.twelvemonkeys.imageio.metadata.jpeg.JPEGSegmentUtil;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import java.io.IOException;
import java.util.Locale;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import org.fiducia.core.BadInputException;

/** Decodes PNG, JPEG, TIFF, BMP, GIF or WebP. */
final class RasterFile implements ScanFile {
    private static final int ORIENTATION_UNCHANGED = 1;
    private static final Pattern TRUNCATION_WARNING = Pattern.compile("(?i)truncated|premature end");

    private final byte[] content;
    private final ImageReader reader;
    private final String format;
    private final int pageCount;
    private boolean truncated;

    RasterFile(byte[] content) {
        this.content = content;
        var input = new ByteArrayImageInputStream(content);
        try {
            var readers = ImageIO.getImageReaders(input);
            if (!readers.hasNext()) {
                throw new BadInputException("The file is not a PNG, JPEG, TIFF, BMP, GIF, WebP or PDF.");
            }
            reader = readers.next();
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
            return new DecodedPage(picture.oriented(orientation()));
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
