package org.fiducia.core.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.multipdf.PDFMergerUtility;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.paper.grid.GridMode;
import org.fiducia.core.paper.image.Pixel;
import org.fiducia.core.paper.image.PixelBox;
import org.fiducia.core.paper.layout.Layout;
import org.fiducia.core.paper.layout.LayoutHints;
import org.fiducia.core.paper.print.PageStyle;
import org.fiducia.core.paper.print.PrintSettings;
import org.fiducia.core.paper.print.Printer;
import org.fiducia.core.paper.print.Wear;
import org.fiducia.demo.SyntheticEcg;
import org.fiducia.testing.NotInTheQuickRun;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Synthetic pages of the kinds that no public picture shows, and a person's corrections of rows and corners. */
@NotInTheQuickRun
class PageKindsTest {
    private static final Recording ECG =
            SyntheticEcg.builder(7).seconds(30).build().recording();
    private static final PrintSettings STRIPS =
            PrintSettings.USUAL.withDpi(170).withLayout(Layout.parse("strips"), List.of("II", "V2", "V5"));

    @ParameterizedTest
    @CsvSource({"KARDIA, continued", "FIVE_COLUMNS, 3x5"})
    void readsEachKind(SyntheticPage.Kind kind, String layout) {
        var page = new SyntheticPage(kind, ECG, 1);

        var result = TestPages.digitized(page.picture);

        assertThat(result.pages().get(0).layout()).hasToString(layout);
        assertThat(result.recording().durationMs()).isCloseTo(page.truth.durationMs(), within(30.0));
        assertThat(Fidelity.snrDb(page.truth, result.recording())).isGreaterThan(15);
    }

    @Test
    void theRightSpeedIsNotDoubtedAndAPrintedRateIsCompared() {
        var slow =
                STRIPS.withScale(12.5, 10).withStyle(PageStyle.USUAL.withCalibration(PageStyle.PulseSide.LEFT, false));
        var chosen = TestPages.digitized(
                TestPages.file(Printer.pictures(ECG, slow).get(0)),
                DigitizerSettings.AUTOMATIC.withCalibration(12.5, null));
        var misprinted = TestPages.digitized(Printer.pictures(ECG, STRIPS.withHeader(List.of("Vent. rate 105 bpm")))
                .get(0));

        assertThat(chosen.quality()).isGreaterThan(Digitization.GOOD);
        assertThat(misprinted.quality()).isLessThan(Digitization.GOOD);
        assertThat(misprinted.warnings()).anyMatch(sentence -> sentence.contains("not the rate that the page prints"));
    }

    @Test
    void theNumberedPagesOfAKardiaReportAreOneRecording() throws IOException {
        var strip = STRIPS.withLayout(STRIPS.layout(), List.of("I")).withWear(new Wear(0, 0.01, 0, 0, false, 0));
        var file = new ByteArrayOutputStream();
        try (var whole = Loader.loadPDF(Printer.pdf(ECG, strip.withHeader(List.of("Kardia Page 1 of 2"))));
                var second = Loader.loadPDF(Printer.pdf(
                        ECG.slice(ECG.sampleAt(10_000), ECG.sampleCount()),
                        strip.withHeader(List.of("Kardia Page 2 of 2"))))) {
            new PDFMergerUtility().appendDocument(whole, second);
            whole.save(file);
        }

        var result = TestPages.digitized(file.toByteArray(), DigitizerSettings.AUTOMATIC);

        assertThat(result.recording().leadNames()).containsExactly("I");
        assertThat(result.recording().durationMs()).isCloseTo(20_000, within(20.0));
        assertThat(result.leads().get(1).startMs()).isCloseTo(10_000, within(20.0));
    }

    @Test
    void rowsCanBeRemovedAndShortened() {
        var file = TestPages.file(Printer.pictures(ECG, STRIPS).get(0));
        var found = TestPages.digitized(file, DigitizerSettings.AUTOMATIC);
        var first = found.printed("II").orElseThrow().mapping();
        var middle = found.printed("V2").orElseThrow().mapping().pixelAt(3_000, 0);
        var hints = new LayoutHints(List.of(), List.of(middle), first.pixelAt(0, 0), first.pixelAt(6_000, 0), null);

        var corrected = TestPages.digitized(file, DigitizerSettings.AUTOMATIC.withLayoutHints(hints));

        assertThat(corrected.recording().leadNames()).containsExactly("II", "V5");
        assertThat(corrected.recording().durationMs()).isCloseTo(6_000, within(20.0));
    }

    @Test
    void aFlatRowThatIsNotFoundCanBeAdded() {
        var flat = new Recording(
                ECG.rateHz(), List.of(ECG.lead("II").orElseThrow(), new Lead("V5", new double[ECG.sampleCount()])));
        var file = TestPages.file(Printer.pictures(flat, STRIPS.withLayout(STRIPS.layout(), List.of("II", "V5")))
                .get(0));
        var found = TestPages.digitized(file, DigitizerSettings.AUTOMATIC);
        // The usual style has its rows 36 mm apart.
        var below = found.leads().get(0).mapping().pixelAt(3_000, -3.6);

        var corrected = TestPages.digitized(
                file,
                DigitizerSettings.AUTOMATIC.withLayoutHints(
                        new LayoutHints(List.of(below), List.of(), null, null, null)));

        assertThat(corrected.recording().leadNames()).containsExactly("II", "V5");
    }

    @Test
    void cornersSelectAPageAndRemoveMoreShearThanTheGridSearchCan() {
        var page = Printer.pictures(ECG, STRIPS).get(0);
        var shear = AffineTransform.getShearInstance(0.4, 0);
        var photo = TestPages.copy(
                new BufferedImage(page.getWidth() + page.getHeight(), page.getHeight(), BufferedImage.TYPE_INT_RGB),
                canvas -> {
                    canvas.setRenderingHint(
                            RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BICUBIC);
                    canvas.drawImage(page, shear, null);
                });
        var corners = new PixelBox(9, 9, page.getWidth() - 9, page.getHeight() - 9)
                .corners().stream()
                        .map(at -> new Pixel(at.x() + 0.4 * at.y(), at.y()))
                        .toList();

        var result = TestPages.digitized(
                TestPages.file(photo),
                DigitizerSettings.AUTOMATIC.withGrid(
                        new GridMode.Corners(List.of(corners.get(2), corners.get(0), corners.get(1), corners.get(3)))));

        assertThat(Fidelity.snrDb(Printer.shown(ECG, STRIPS), result.recording()))
                .isGreaterThan(17);
        assertThatThrownBy(() ->
                        new GridMode.Corners(List.of(corners.get(0), corners.get(0), corners.get(1), corners.get(3))))
                .hasMessageContaining("not the corners of a page");
    }
}
