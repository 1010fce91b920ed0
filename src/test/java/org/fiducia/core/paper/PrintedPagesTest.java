package org.fiducia.core.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.LeadNames;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.image.Picture;
import org.fiducia.core.paper.layout.Layout;
import org.fiducia.core.paper.print.PageStyle;
import org.fiducia.core.paper.print.PrintSettings;
import org.fiducia.core.paper.print.Printer;
import org.fiducia.core.paper.print.Wear;
import org.fiducia.demo.SyntheticEcg;
import org.fiducia.testing.NotInTheQuickRun;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Pages of many styles, layouts and kinds of wear are digitized without hints. */
@NotInTheQuickRun
class PrintedPagesTest {
    /** The lowest SNR that is accepted for a worn page in an unknown style. */
    private static final double MIN_SNR_DB = 19;

    @ParameterizedTest
    @CsvSource({
        "3x4, '', 25, 10, 1",
        "3x4+1, V5, 25, 5, 2",
        "3x4+3, V1 II V5, 25, 10, 3",
        "3x4+1-cabrera, II, 50, 10, 4",
        "6x2, '', 50, 10, 5",
        "6x2+1-cabrera, V2, 25, 10, 6",
        "12x1, '', 25, 5, 7",
        "3x4+2, aVF V3, 25, 20, 10"
    })
    void findsLayoutSpeedAndGain(String layout, String strips, double speed, double gain, long styleSeed) {
        var rhythm = strips.isEmpty() ? List.<String>of() : List.of(strips.split(" "));
        var style = PageStyle.random(styleSeed);
        var settings = TestPages.LOW_DPI
                .withLayout(Layout.parse(layout), rhythm)
                .withScale(speed, gain)
                .withStyle(style.withCalibration(style.pulse(), style.pulse() == PageStyle.PulseSide.NONE))
                .withWear(Wear.scanned(styleSeed));

        var result = TestPages.digitized(TestPages.picture(settings));

        var page = result.pages().get(0);
        assertThat(page.layout()).hasToString(layout);
        assertThat(page.speedMmPerSecond().value()).isEqualTo(speed);
        assertThat(page.gainMmPerMv().value()).isEqualTo(gain);
        assertThat(result.leads().stream().filter(PrintedLead::rhythmStrip).map(PrintedLead::lead))
                .containsExactlyElementsOf(rhythm);
        assertThat(TestPages.snrDb(result, settings)).isGreaterThan(16);
    }

    @Test
    void rowsWhoseFirstSteepStrokesHaveFadedKeepTheirTime() {
        var whole = SyntheticEcg.builder(7).seconds(12).build();
        int first = whole.recording().sampleAt(whole.beats().get(1).rPeakMs() - 20);
        var ecg = whole.recording().slice(first, first + whole.recording().sampleAt(10_000));
        var picture = Printer.pictures(
                        ecg,
                        TestPages.LOW_DPI.withStyle(new PageStyle(
                                PageStyle.GridKind.LINES,
                                0xE88080,
                                0.25,
                                10,
                                36,
                                PageStyle.Separator.JOINED,
                                PageStyle.PulseSide.NONE,
                                PageStyle.Typeface.PLAIN,
                                3.6,
                                4,
                                9,
                                true)))
                .get(0);

        int left = (int) TestPages.digitized(picture)
                .printed("II")
                .orElseThrow()
                .mapping()
                .pixelAt(0, 0)
                .x();

        var result = TestPages.digitized(TestPages.copy(picture, canvas -> {
            canvas.setColor(Color.WHITE);
            canvas.fillRect(left - 2, 0, 2 + 4, picture.getHeight());
        }));

        int beat = ecg.sampleAt(whole.beats().get(2).rPeakMs()) - first;
        var around = result.recording().slice(beat - 50, beat + 50).lead("II").orElseThrow();
        assertThat(ArrayMath.indexOfMax(around.millivolts())).isCloseTo(50, within(3));
    }

    @ParameterizedTest
    @CsvSource({"-14.5, 0, -14.5", "93, 1, 3", "178, 2, -2", "-91, 3, -1"})
    void correctsTiltAndQuarterTurns(double printedDegrees, int quarterTurns, double tiltDegrees) {
        var settings = TestPages.LOW_DPI.withWear(new Wear(printedDegrees, 0, 0, 0, false, 0));

        var result = TestPages.digitized(TestPages.picture(settings));

        var scale = result.pages().get(0).scale();
        assertThat(scale.quarterTurns()).isEqualTo(quarterTurns);
        assertThat(scale.tiltDegrees()).isCloseTo(tiltDegrees, within(0.05));
        assertThat(TestPages.snrDb(result, settings)).isGreaterThan(MIN_SNR_DB);
    }

    @ParameterizedTest
    @CsvSource({
        "LINES, 404040, 200",
        "DOTS, 000000, 200",
        "LARGE_SQUARES, 50B060, 150",
        "NONE, 000000, 150",
        "LINES, E88080, 100"
    })
    void readsAnyGridOrNone(PageStyle.GridKind grid, String rgb, double dpi) {
        var settings = TestPages.LOW_DPI
                .withDpi(dpi)
                .withStyle(PageStyle.USUAL.withGrid(grid, Integer.parseInt(rgb, 16)))
                .withWear(new Wear(1.5, 0.04, 0.01, 0, false, 1));

        var result = TestPages.digitized(TestPages.picture(settings));

        assertThat(result.pages().get(0).scale().pixelsPerMmX()).isCloseTo(dpi / 25.4, within(0.01));
        assertThat(TestPages.snrDb(result, settings)).isGreaterThan(16);
    }

    @Test
    void aRegularRhythmIsNotTakenForAFaintGrid() {
        var ecg = SyntheticEcg.builder(7).heartRateBpm(90).build().recording();
        var settings = TestPages.LOW_DPI
                .withLayout(Layout.parse("12x1"), List.of())
                .withStyle(PageStyle.USUAL.withGrid(PageStyle.GridKind.DOTS, 0xF8E4D4));

        var result = TestPages.digitized(Printer.pictures(ecg, settings).get(0));

        assertThat(result.pages().get(0).scale().pixelsPerMmX()).isCloseTo(150 / 25.4, within(0.01));
    }

    @Test
    void readsAPhotocopy() {
        var settings = TestPages.LOW_DPI.withDpi(200).withWear(new Wear(-2, 0.05, 0.02, 75, true, 3));

        assertThat(TestPages.snrDb(TestPages.digitized(TestPages.picture(settings)), settings))
                .isGreaterThan(16);
    }

    @Test
    void tracksTheGridUnderPerspectiveAndUnevenFeed() {
        var flat = Picture.of(TestPages.picture(TestPages.LOW_DPI.withDpi(200))).luminance();
        var bent = new BufferedImage(flat.width() + 200, flat.height() + 150, BufferedImage.TYPE_BYTE_GRAY);
        for (int y = 0; y < bent.getHeight(); y++) {
            for (int x = 0; x < bent.getWidth(); x++) {
                double depth = 1 + 0.05 * x / bent.getWidth() + 0.03 * y / bent.getHeight();
                double u = (x - 30) / depth + 4 * Math.sin(x / 170.0);
                double v = (y - 30) / depth + 5 * Math.sin(x / 260.0);
                bent.getRaster().setSample(x, y, 0, (int)
                        ((0.95 - 0.3 * x / bent.getWidth()) * flat.bilinear((float) u, (float) v)));
            }
        }

        assertThat(TestPages.snrDb(TestPages.digitized(bent), TestPages.LOW_DPI))
                .isGreaterThan(MIN_SNR_DB);
    }

    @Test
    void namesASingleStripByItsLabel() {
        var settings = TestPages.LOW_DPI.withDpi(200).withLayout(Layout.parse("strips"), List.of("V5"));

        var result = TestPages.digitized(TestPages.picture(settings));

        assertThat(result.recording().leadNames()).containsExactly("V5");
        assertThat(TestPages.snrDb(result, settings)).isGreaterThan(MIN_SNR_DB);
    }

    @Test
    void chestLeadsThatResembleCabrerasLimbLeadsAreNamedByTheirLabels() {
        var cabrera = Layout.parse("6x1-cabrera");
        var relabelled = IntStream.range(0, 6).mapToObj(i -> {
            var limb = TestPages.ECG.lead(cabrera.leadOrder().get(i)).orElseThrow();
            int sign = cabrera.inverts(limb.name()) ? -1 : 1;
            return new Lead("V" + (i + 1), ArrayMath.tabulate(limb.sampleCount(), at -> sign * limb.millivoltsAt(at)));
        });
        var leads = Stream.concat(TestPages.ECG.leads().stream().limit(6), relabelled)
                .toList();
        var settings = TestPages.LOW_DPI.withLayout(Layout.parse("6x1"), List.of());

        var result = TestPages.digitized(Printer.pictures(new Recording(TestPages.ECG.rateHz(), leads), settings)
                .get(1));

        assertThat(result.recording().leadNames()).isEqualTo(LeadNames.TWELVE.subList(6, 12));
        assertThat(result.pages().get(0).layout()).hasToString("6x1");
    }

    @Test
    void aBrokenRowBetweenTwoIntactOnesIsKept() {
        var zero = TestPages.digitized(TestPages.PLAIN)
                .printed("III")
                .orElseThrow()
                .mapping();
        var page = TestPages.copy(TestPages.PLAIN, canvas -> {
            for (int ms = 60; ms < 10_000; ms += 100) {
                canvas.fillRect(
                        (int) zero.pixelAt(0, 0).x() + ms * 150 / 1016,
                        (int) zero.pixelAt(0, 1.5).y(),
                        3,
                        177);
            }
        });

        assertThat(TestPages.digitized(page).pages().get(0).layout()).isEqualTo(Layout.USUAL);
    }

    @Test
    void aLeadThatBeginsOnItsRWaveIsTracedFromThePeak() {
        double rPeakMs = SyntheticEcg.of(7).beats().stream()
                .mapToDouble(SyntheticEcg.Beat::rPeakMs)
                .filter(ms -> ms > 7520)
                .findFirst()
                .orElseThrow();
        var ecg = TestPages.ECG.slice(TestPages.ECG.sampleAt(rPeakMs - 7508), TestPages.ECG.sampleCount());

        var read = TestPages.digitized(
                        Printer.pictures(ecg, TestPages.LOW_DPI.withDpi(200)).get(0))
                .recording();

        for (int i = ecg.sampleAt(7506); i < ecg.sampleAt(7520); i++) {
            assertThat(read.lead("V5").orElseThrow().millivoltsAt(i))
                    .isCloseTo(ecg.lead("V5").orElseThrow().millivoltsAt(i), within(0.4));
        }
    }

    @Test
    void readsTheVectorTracesOfATwoPagePdfAsOneRecording() {
        var settings = PrintSettings.USUAL.withLayout(Layout.parse("6x1"), List.of());

        var result = TestPages.digitized(Printer.pdf(TestPages.ECG, settings), DigitizerSettings.AUTOMATIC);

        assertThat(result.recording().leadNames()).isEqualTo(LeadNames.TWELVE);
        assertThat(result.pages()).hasSize(2);
        assertThat(TestPages.snrDb(result, settings)).isGreaterThan(35);
    }

    @Test
    void leadsKeepTheirTimes() {
        var recording = TestPages.digitized(TestPages.PLAIN).recording();

        var v1 = recording.lead("V1").orElseThrow();
        assertThat(recording.durationMs()).isCloseTo(10_000, within(2.0));
        assertThat(v1.millivoltsAt(recording.sampleAt(4990))).isNaN();
        assertThat(v1.millivoltsAt(recording.sampleAt(7510))).isNaN();
        for (var beat : SyntheticEcg.of(7).beats()) {
            int around = recording.sampleAt(beat.rPeakMs()) - 20;
            if (around >= 0 && around + 40 < recording.sampleCount()) {
                assertThat(peak(recording, around)).isCloseTo(peak(TestPages.ECG, around), within(2));
            }
        }
    }

    private static int peak(Recording recording, int from) {
        return ArrayMath.indexOfMax(
                Arrays.copyOfRange(recording.lead("II").orElseThrow().millivolts(), from, from + 40));
    }
}
