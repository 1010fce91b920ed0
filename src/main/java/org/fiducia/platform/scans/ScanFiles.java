package org.fiducia.platform.scans;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.function.IntFunction;
import javax.imageio.IIOImage;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.multipdf.PageExtractor;
import org.fiducia.core.BadInputException;
import org.fiducia.core.paper.Digitizer;
import org.fiducia.core.paper.image.ImageCodecs;
import org.fiducia.core.paper.image.Png;

/** Makes new files of a scan's pages. */
public final class ScanFiles {
    private static final int PDF_SIGNATURE_WITHIN_BYTES = 1024;
    private static final float JPEG_QUALITY = 0.92f;

    private ScanFiles() {}

    /** Extracts consecutive pages, counted from 0, with their pixels unchanged. A PDF keeps its lines and text. */
    static byte[] pages(byte[] file, int first, int count) {
        if (!new String(file, 0, Math.min(file.length, PDF_SIGNATURE_WITHIN_BYTES), StandardCharsets.ISO_8859_1)
                .contains("%PDF-")) {
            return lossless(count, page -> Digitizer.picture(file, first + page));
        }
        try (var whole = Loader.loadPDF(file);
                var part = new PageExtractor(whole, first + 1, first + count).extract()) {
            var bytes = new ByteArrayOutputStream();
            part.save(bytes);
            return bytes.toByteArray();
        } catch (IOException e) {
            throw new BadInputException(
                    "The PDF cannot be cut into its pages. Save each page as a file of its own.", e);
        }
    }

    /** A file with the pixels and no metadata: a PNG, or a TIFF for several pages. */
    public static byte[] lossless(int count, IntFunction<BufferedImage> page) {
        if (count == 1) {
            return Png.of(page.apply(0));
        }
        return written("tiff", (writer, options) -> {
            options.setCompressionType("Deflate");
            writer.prepareWriteSequence(null);
            for (int index = 0; index < count; index++) {
                writer.writeToSequence(new IIOImage(page.apply(index), null, null), options);
            }
            writer.endWriteSequence();
        });
    }

    /** A JPEG, for display only. */
    static byte[] jpeg(BufferedImage picture) {
        return written("jpeg", (writer, options) -> {
            options.setCompressionQuality(JPEG_QUALITY);
            writer.write(null, new IIOImage(picture, null, null), options);
        });
    }

    private interface Writing {
        void write(ImageWriter writer, ImageWriteParam options) throws IOException;
    }

    private static byte[] written(String format, Writing writing) {
        var writer = ImageCodecs.writerFor(format);
        var bytes = new ByteArrayOutputStream();
        try (var out = new MemoryCacheImageOutputStream(bytes)) {
            var options = writer.getDefaultWriteParam();
            options.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
            writer.setOutput(out);
            writing.write(writer, options);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            writer.dispose();
        }
        return bytes.toByteArray();
    }
}
