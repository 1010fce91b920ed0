package org.fiducia.core.paper.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import javax.imageio.ImageIO;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.graphics.form.PDFormXObject;
import org.apache.pdfbox.pdmodel.graphics.image.LosslessFactory;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.fiducia.core.BadInputException;
import org.junit.jupiter.api.Test;

/** A file is decoded as a viewer shows it, within a time limit. */
class PdfViewTest {
    private static final int GREY = 120;

    private interface Drawing {
        void draw(PDDocument document, PDPage page, PDPageContentStream content) throws IOException;
    }

    /** Returns a PDF whose page is 200 by 100 points. */
    private static byte[] pdf(Drawing drawing) throws IOException {
        try (var document = new PDDocument()) {
            var page = new PDPage(new PDRectangle(200, 100));
            document.addPage(page);
            try (var content = new PDPageContentStream(document, page)) {
                drawing.draw(document, page, content);
            }
            var bytes = new ByteArrayOutputStream();
            document.save(bytes);
            return bytes.toByteArray();
        }
    }

    private static BufferedImage grey(int width, int height) {
        var image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        var canvas = image.createGraphics();
        canvas.setColor(new Color(GREY, GREY, GREY));
        canvas.fillRect(0, 0, width, height);
        return image;
    }

    private static PDImageXObject scan(PDDocument document, int width, int height) throws IOException {
        return LosslessFactory.createFromImage(document, grey(width, height));
    }

    private static DecodedPage decoded(byte[] file) {
        try (var scan = ScanFile.open(file)) {
            return scan.page(0);
        }
    }

    @Test
    void whatIsBlackedOutStaysHiddenInThePictureAndInTheText() throws IOException {
        var page = decoded(pdf((document, sheet, content) -> {
            content.drawImage(scan(document, 600, 300), 0, 0, 200, 100);
            var font = PDType0Font.load(
                    document,
                    PDDocument.class.getResourceAsStream(
                            "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf"));
            content.beginText();
            content.setFont(font, 10);
            content.newLineAtOffset(10, 80);
            content.showText("Jane Doe");
            content.newLineAtOffset(0, -60);
            content.showText("12.5 mm/s");
            content.endText();
            content.addRect(0, 70, 100, 30);
            content.fill();
        }));

        assertThat(page.picture().luminance().at(20, 10)).isZero();
        assertThat(page.picture().luminance().at(500, 150)).isEqualTo(GREY);
        assertThat(page.text()).extracting(Phrase::text).containsExactly("12.5 mm/s");
    }

    @Test
    void whatIsCroppedOrClippedAwayStaysAway() throws IOException {
        var cropped = decoded(pdf((document, page, content) -> {
            content.drawImage(scan(document, 600, 300), 0, 0, 200, 100);
            page.setCropBox(new PDRectangle(200, 50));
        }));
        var clipped = decoded(pdf((document, page, content) -> {
            content.addRect(0, 0, 200, 50);
            content.clip();
            content.drawImage(scan(document, 600, 300), 0, 0, 200, 100);
        }));

        assertThat(cropped.picture().height()).isEqualTo(150);
        assertThat(clipped.picture().luminance().at(20, 10)).isEqualTo(255);
    }

    @Test
    void pixelsThatAreNotSquareKeepThePagesShape() throws IOException {
        var inPdf =
                decoded(pdf((document, page, content) -> content.drawImage(scan(document, 300, 300), 0, 0, 200, 100)));
        var jpeg = new ByteArrayOutputStream();
        ImageIO.write(grey(300, 300), "jpeg", jpeg);
        // The JFIF header's horizontal and vertical density.
        var tagged = ByteBuffer.wrap(jpeg.toByteArray())
                .putShort(14, (short) 200)
                .putShort(16, (short) 400)
                .array();

        assertThat(inPdf.picture().bounds()).isEqualTo(new PixelBox(0, 0, 599, 299));
        assertThat(decoded(tagged).picture().bounds()).isEqualTo(new PixelBox(0, 0, 599, 299));
    }

    /** @param circular whether each form draws itself twice, and not the previous form */
    private static byte[] nestedForms(boolean circular) throws IOException {
        return pdf((document, page, content) -> {
            var form = new PDFormXObject(document);
            form.setBBox(page.getMediaBox());
            for (int depth = 0; depth < 40; depth++) {
                var outer = new PDFormXObject(document);
                outer.setBBox(page.getMediaBox());
                outer.setResources(new PDResources());
                var name = outer.getResources().add(circular ? outer : form).getName();
                try (var out = outer.getCOSObject().createOutputStream()) {
                    out.write(("/" + name + " Do ").repeat(2).getBytes(StandardCharsets.US_ASCII));
                }
                form = outer;
            }
            content.drawForm(form);
        });
    }

    @Test
    void endlessDrawingIsRefusedOrCancelled() throws IOException {
        var circular = nestedForms(true);
        var endless = nestedForms(false);

        assertThatThrownBy(() -> decoded(circular))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("draws itself");
        assertThatThrownBy(() -> PageTimeLimit.with(Duration.ofMillis(100), () -> false, () -> decoded(endless)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("given up");
        assertThatThrownBy(() -> PageTimeLimit.unlessCancelled(() -> true, () -> decoded(endless)))
                .isInstanceOf(CancellationException.class);
    }

    @Test
    void pdfBoxFindsADecoderForJbig2() {
        assertThat(ImageIO.getImageReadersByFormatName("JBIG2")).hasNext();
    }
}
