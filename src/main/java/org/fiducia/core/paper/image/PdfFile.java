package org.fiducia.core.paper.image;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.encryption.InvalidPasswordException;
import org.apache.pdfbox.rendering.ImageType;
import org.fiducia.core.BadInputException;

/** Decodes a PDF as a viewer shows it. A page that is one plain scan gives that scan's own pixels; any other is rendered. */
final class PdfFile implements ScanFile {
    private static final double POINTS_PER_INCH = 72;

    /** PDF readers accept other bytes before the signature, up to this many. */
    private static final int MAX_SIGNATURE_OFFSET_BYTES = 1024;

    private final PDDocument document;

    PdfFile(byte[] content) {
        try {
            document = Loader.loadPDF(content);
        } catch (InvalidPasswordException e) {
            throw new BadInputException("The PDF is locked with a password.", e);
        } catch (IOException e) {
            throw damaged(e);
        }
    }

    static boolean recognises(byte[] content) {
        int length = Math.min(content.length, MAX_SIGNATURE_OFFSET_BYTES);
        return new String(content, 0, length, StandardCharsets.ISO_8859_1).contains("%PDF-");
    }

    @Override
    public int pageCount() {
        return document.getNumberOfPages();
    }

    @Override
    public DecodedPage page(int index) {
        return PageTimeLimit.forPage(() -> decode(index));
    }

    private DecodedPage decode(int index) {
        try {
            var page = document.getPage(index);
            var content = PdfContent.of(page);
            var scan = content.singleScanImage();
            // A layer can be switched off, and only rendering shows which.
            if (scan.isPresent() && document.getDocumentCatalog().getOCProperties() == null) {
                return new DecodedPage(Picture.of(scan.get().getImage()).oriented(exifOrientation(page.getRotation())));
            }
            double scale = content.scanPixelsPerPoint().orElse(DecodedPage.RENDER_DPI / POINTS_PER_INCH);
            var box = page.getCropBox();
            ScanFile.checkSize(Math.round(box.getWidth() * scale), Math.round(box.getHeight() * scale));
            var picture =
                    Picture.of(new TimeLimitedRenderer(document).renderImage(index, (float) scale, ImageType.RGB));
            return new DecodedPage(
                    picture, content.lines(scale), PdfText.of(document, index, scale, picture.luminance()));
        } catch (BadInputException | CancellationException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw damaged(e);
        }
    }

    private static int exifOrientation(int clockwiseDegrees) {
        return List.of(1, 6, 3, 8).get(clockwiseDegrees / 90 % 4);
    }

    private static BadInputException damaged(Exception cause) {
        return new BadInputException("The PDF is damaged or cut short.", cause);
    }

    @Override
    public void close() {
        try {
            document.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
