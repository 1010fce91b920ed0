package org.fiducia.core.paper;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.fiducia.core.paper.image.PixelBox;
import org.fiducia.core.paper.layout.Layout;
import org.fiducia.core.paper.print.PageStyle;
import org.fiducia.core.paper.print.PrintSettings;
import org.fiducia.core.paper.print.Wear;
import org.fiducia.core.paper.text.Header;
import org.fiducia.testing.NotInTheQuickRun;
import org.fiducia.testing.PublicData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@NotInTheQuickRun
class HeaderTest {
    private static final PrintSettings SETTINGS = TestPages.LOW_DPI
            .withDpi(200)
            .withHeader(List.of(
                    "ID: 4471902      Name: Synthetic, Example      Male      DOB: 03/04/1961",
                    "12-Mar-2019 10:41      Vent. rate 72 bpm      QT/QTc 392/429 ms"))
            .withStyle(PageStyle.random(3).withCalibration(PageStyle.PulseSide.LEFT, true))
            .withWear(new Wear(-4, 0.05, 0.02, 85, false, 1));
    private static final byte[] FILE = TestPages.file(TestPages.picture(SETTINGS));

    @Test
    void readsATiltedHeaderAndMaskingItsBoxHidesIt() {
        var settings = DigitizerSettings.AUTOMATIC.withHeader(true, null);

        var header = TestPages.digitized(FILE, settings).header();

        assertThat(header)
                .isEqualTo(new Header(
                        "4471902",
                        "Synthetic, Example",
                        "03/04/1961",
                        "male",
                        "12-Mar-2019 10:41",
                        392,
                        72,
                        25.0,
                        10.0,
                        header.text(),
                        header.box(),
                        header.phrases()));
        assertThat(header.toString()).doesNotContain("4471902", "Synthetic");
        var box = header.box();
        var masked = TestPages.copy(
                Digitizer.picture(FILE, 0),
                canvas -> canvas.fill(new Rectangle2D.Double(box.left(), box.top(), box.width(), box.height())));
        assertThat(TestPages.digitized(TestPages.file(masked), settings)
                        .header()
                        .text())
                .doesNotContain("447", "Synth", "1961");
    }

    @ParameterizedTest
    @CsvSource({
        "01612, 01000, female, '1988-04-28, 05:39:49'",
        "02132, 02000, male, '1988-08-13, 07:50:51'",
        "10173, 10000, female, '1993-05-07, 17:41:08'",
        "18091, 18000, male, '1997-07-11, 09:23:38'"
    })
    void readsTheRealScans(String name, String folder, String sex, String date) throws IOException {
        var file = Files.readAllBytes(PublicData.path("pages/scanned/" + name + ".png"));

        var header = TestPages.digitized(file, DigitizerSettings.AUTOMATIC.withHeader(true, null))
                .header();

        assertThat(header)
                .extracting(Header::id, Header::name, Header::sex, Header::date)
                .containsExactly("ptb-xl\\records100\\" + folder + "\\" + name + "_lr", null, sex, date);
    }

    @Test
    void distinguishesConfusableCharactersByShape() {
        var codes = List.of("BR032230", "O1752393", "I9055830", "SQ-4003-75O", "xl_04925_lr", "IS853149");
        var strip = SETTINGS.withLayout(Layout.parse("strips"), List.of("II")).withHeader(codes);

        var header = TestPages.digitized(
                        TestPages.file(TestPages.picture(strip)), DigitizerSettings.AUTOMATIC.withHeader(true, null))
                .header();

        assertThat(header.text().lines()).containsAll(codes);
    }

    @Test
    void readsOnlyTheGivenRegion() {
        var leftEnd = new PixelBox(0, 0, 330, 400);

        var header = TestPages.digitized(FILE, DigitizerSettings.AUTOMATIC.withHeader(true, leftEnd))
                .header();

        assertThat(header.id()).isEqualTo("4471902");
        assertThat(header.birthDate()).isNull();
    }
}
