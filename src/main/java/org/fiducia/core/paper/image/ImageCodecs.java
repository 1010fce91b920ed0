package org.fiducia.core.paper.image;

import java.util.Iterator;
import java.util.Optional;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.ImageWriter;

/**
 * Chooses among ImageIO's plug-ins. The JPEG 2000 library brings readers and writers of other formats, and ImageIO's
 * order among plug-ins of one format is not fixed, so those are passed over.
 */
public final class ImageCodecs {
    private static final String PASSED_OVER = "com.github.jaiimageio.impl.";

    private ImageCodecs() {}

    static Optional<ImageReader> readerFor(Object input) {
        return first(ImageIO.getImageReaders(input));
    }

    public static ImageWriter writerFor(String format) {
        return first(ImageIO.getImageWritersByFormatName(format)).orElseThrow();
    }

    private static <T> Optional<T> first(Iterator<T> codecs) {
        while (codecs.hasNext()) {
            var codec = codecs.next();
            if (!codec.getClass().getName().startsWith(PASSED_OVER)) {
                return Optional.of(codec);
            }
        }
        return Optional.empty();
    }
}
