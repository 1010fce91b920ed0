package org.fiducia.core.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.zip.CRC32;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.fiducia.core.BadInputException;
import org.fiducia.core.paper.image.Png;
import org.fiducia.core.paper.print.PageStyle;
import org.fiducia.core.paper.print.Printer;
import org.fiducia.core.paper.print.Wear;
import org.fiducia.testing.NotInTheQuickRun;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@NotInTheQuickRun
class FileFormatsTest {
    private static Digitization read(byte[] file) {
        return TestPages.digitized(file, DigitizerSettings.AUTOMATIC);
    }

    @Test
    void readsAGif() {
        assertThat(TestPages.snrDb(read(TestPages.file(TestPages.PLAIN, "gif")), TestPages.LOW_DPI))
                .isGreaterThan(19);
    }

    @Test
    void aJpegIsRotatedByItsExifOrientation() {
        var sideways =
                TestPages.file(TestPages.picture(TestPages.LOW_DPI.withWear(new Wear(-90, 0, 0, 0, false, 0))), "jpeg");
        // An APP1 segment with one tag: orientation 6, "turn a quarter clockwise".
        var exif = HexFormat.of().parseHex("ffe100224578696600004d4d002a00000008000101120003000000010006000000000000");
        var file = ByteBuffer.allocate(sideways.length + exif.length)
                .put(sideways, 0, 20)
                .put(exif)
                .put(sideways, 20, sideways.length - 20)
                .array();

        var page = read(file).pages().get(0);

        assertThat(page.widthPixels()).isEqualTo(TestPages.PLAIN.getWidth());
        assertThat(page.scale().quarterTurns()).isZero();
    }

    @Test
    void readsEachPageOfAFaxAndSkipsItsCoverSheet() throws IOException {
        var page = TestPages.picture(
                TestPages.LOW_DPI.withDpi(204).withStyle(PageStyle.USUAL.withGrid(PageStyle.GridKind.DOTS, 0)));
        var fax = new BufferedImage(page.getWidth(), page.getHeight() * 196 / 204, BufferedImage.TYPE_BYTE_BINARY);
        fax.createGraphics().drawImage(page, 0, 0, fax.getWidth(), fax.getHeight(), null);
        var cover = new BufferedImage(200, 200, BufferedImage.TYPE_BYTE_BINARY);

        var results = Digitizer.digitize(faxOf(cover, fax, fax), DigitizerSettings.AUTOMATIC);

        assertThat(results).extracting(result -> result.pages().get(0).page()).containsExactly(1, 2);
        assertThat(results.get(0).warnings()).containsExactly("Page 1: The page is blank.");
        assertThat(results.get(0).pages().get(0).scale().pixelsPerMmY()).isCloseTo(196 / 25.4, within(0.02));
        assertThat(TestPages.snrDb(results.get(1), TestPages.LOW_DPI)).isGreaterThan(16);
    }

    private static byte[] faxOf(BufferedImage... pages) throws IOException {
        var writer = ImageIO.getImageWritersByFormatName("tiff").next();
        var options = writer.getDefaultWriteParam();
        options.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
        options.setCompressionType("CCITT T.6");
        var bytes = new ByteArrayOutputStream();
        try (var out = new MemoryCacheImageOutputStream(bytes)) {
            writer.setOutput(out);
            writer.prepareWriteSequence(null);
            for (var page : pages) {
                writer.writeToSequence(new IIOImage(page, null, null), options);
            }
            writer.endWriteSequence();
        }
        return bytes.toByteArray();
    }

    @Test
    void aScanInAPdfIsReadAtItsOwnResolution() {
        var settings = TestPages.LOW_DPI.withWear(new Wear(1, 0, 0, 0, false, 0));

        var result = read(Printer.pdf(TestPages.ECG, settings));

        assertThat(result.pages().get(0).scale().pixelsPerMmX()).isCloseTo(150 / 25.4, within(0.005));
        assertThat(TestPages.snrDb(result, settings)).isGreaterThan(19);
    }

    @Test
    void aPictureThatIsTooLargeIsRefusedFromItsHeaderAlone() {
        var png = ByteBuffer.wrap(Png.of(new BufferedImage(40, 40, BufferedImage.TYPE_INT_RGB)));
        png.putInt(16, 30_000).putInt(20, 30_000);
        var check = new CRC32();
        check.update(png.array(), 12, 17);
        png.putInt(29, (int) check.getValue());

        assertThatThrownBy(() -> read(png.array()))
                .hasMessageContaining("30000 x 30000")
                .hasMessageContaining("80 million");
    }

    @ParameterizedTest
    @ValueSource(strings = {"png", "jpeg", "bmp"})
    void aTruncatedFileIsRefused(String format) {
        var whole = TestPages.file(TestPages.PLAIN.getSubimage(0, 0, 400, 400), format);

        assertThatThrownBy(() -> read(Arrays.copyOf(whole, whole.length * 2 / 3)))
                .hasMessageContaining("damaged or cut short");
    }

    @ParameterizedTest
    @CsvSource({"'', empty", "just some words, not a PNG", "%PDF-1.4 and no more, PDF is damaged"})
    void otherFilesAreRefusedWithTheReason(String content, String reason) {
        assertThatThrownBy(() -> read(content.getBytes(StandardCharsets.UTF_8)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(reason);
    }
}
