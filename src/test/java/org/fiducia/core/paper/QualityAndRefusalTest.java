package org.fiducia.core.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.AlphaComposite;
import java.awt.Color;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorConvertOp;
import java.util.List;
import java.util.SplittableRandom;
import org.fiducia.core.BadInputException;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.image.TextOutlines;
import org.fiducia.core.paper.print.PageStyle;
import org.fiducia.core.paper.print.Printer;
import org.fiducia.demo.SyntheticEcg;
import org.fiducia.testing.NotInTheQuickRun;
import org.junit.jupiter.api.Test;

/** What cannot be traced is left empty, given a low quality or refused with a reason. */
@NotInTheQuickRun
class QualityAndRefusalTest {
    private static Digitization printedAndRead(Recording recording) {
        return TestPages.digitized(
                Printer.pictures(recording, TestPages.LOW_DPI).get(0));
    }

    private static double qualityAt(PrintedLead lead, double timeMs) {
        return lead.stretches().stream()
                .filter(stretch -> stretch.startMs() <= timeMs && timeMs < stretch.endMs())
                .findFirst()
                .orElseThrow()
                .quality();
    }

    @Test
    void aCleanPageIsGoodAndAssumesNothing() {
        var result = TestPages.digitized(TestPages.PLAIN);

        assertThat(result.quality()).isGreaterThan(Digitization.GOOD);
        assertThat(result.assumed()).isEmpty();
        assertThat(result.warnings()).isEmpty();
        assertThat(result.header()).isNull();
    }

    @Test
    void aStretchWithoutInkIsEmpty() {
        var result =
                printedAndRead(TestPages.withLeadChanged("V2", (ms, mv) -> ms > 6000 && ms < 6400 ? Double.NaN : mv));

        var lead = result.recording().lead("V2").orElseThrow();
        assertThat(lead.millivoltsAt(result.recording().sampleAt(6200))).isNaN();
        assertThat(lead.millivoltsAt(result.recording().sampleAt(5800))).isFinite();
        assertThat(qualityAt(result.printed("V2").orElseThrow(), 6100)).isLessThan(Digitization.POOR);
        assertThat(result.printed("V2").orElseThrow().trace()).hasSize(2);
    }

    @Test
    void aFlatLeadGivesAWarning() {
        var result = printedAndRead(TestPages.withLeadChanged("V3", (ms, mv) -> 0));

        assertThat(result.warnings()).containsExactly("Lead V3: it is flat.");
        assertThat(result.quality()).isLessThan(Digitization.GOOD);
    }

    @Test
    void aStretchThatViolatesEinthovensLawIsPoor() {
        var result = printedAndRead(TestPages.withLeadChanged(
                "III", (ms, mv) -> mv + 0.6 * Math.exp(-ArrayMath.square((ms - 1100) / 60))));

        assertThat(qualityAt(result.printed("III").orElseThrow(), 1100)).isLessThan(Digitization.POOR);
        assertThat(result.warnings())
                .anyMatch(sentence -> sentence.startsWith("Lead III: at 1.0 s it does not fit the other limb leads"));
        assertThat(qualityAt(result.printed("III").orElseThrow(), 2100)).isGreaterThan(Digitization.GOOD);
    }

    @Test
    void aPenStrokeBesideAWaveLowersTheQualityUntilAnAnchorIsSet() {
        var file = TestPages.file(withFadedWaveAndPenStroke());
        var analysis = Digitizer.analyse(file, DigitizerSettings.AUTOMATIC);
        var before = analysis.results().get(0);
        var lead = before.printed("V5").orElseThrow();
        double peakMs = lateBeat().timeMs(Landmark.T_END) - 80;
        var anchor = lead.mapping().pixelAt(peakMs, trueMv(peakMs));

        var after = analysis.with(analysis.settings().withAnchor("V5", anchor))
                .results()
                .get(0);

        assertThat(qualityAt(lead, peakMs)).isLessThan(Digitization.POOR);
        assertThat(before.quality()).isLessThan(Digitization.GOOD);
        assertThat(after.quality()).isGreaterThan(Digitization.GOOD);
        for (double ms = peakMs - 100; ms < peakMs + 100; ms += 4) {
            assertThat(after.recording()
                            .lead("V5")
                            .orElseThrow()
                            .millivoltsAt(after.recording().sampleAt(ms)))
                    .as(ms + " ms")
                    .isCloseTo(trueMv(ms), within(0.1));
        }
    }

    private static SyntheticEcg.Beat lateBeat() {
        return SyntheticEcg.of(7).beats().stream()
                .filter(beat -> beat.rPeakMs() > 8000)
                .findFirst()
                .orElseThrow();
    }

    private static double trueMv(double timeMs) {
        return TestPages.ECG.lead("V5").orElseThrow().millivoltsAt(TestPages.ECG.sampleAt(timeMs));
    }

    private static BufferedImage withFadedWaveAndPenStroke() {
        double from = lateBeat().timeMs(Landmark.QRS_END);
        double to = lateBeat().timeMs(Landmark.T_END);
        var stroke = TestPages.withLeadChanged(
                "V5", (ms, mv) -> ms < from || ms > to ? mv : -0.4 * Math.sin(Math.PI * (ms - from) / (to - from)));
        return TestPages.copy(Printer.pictures(stroke, TestPages.LOW_DPI).get(0), canvas -> {
            canvas.setComposite(AlphaComposite.SrcOver.derive(0.35f));
            canvas.drawImage(TestPages.PLAIN, 0, 0, null);
        });
    }

    @Test
    void aDarkerGridLineIsNotTracedAsASpike() {
        // A vertical 5 mm line between two beats of the first row.
        var plain = TestPages.digitized(TestPages.PLAIN);
        double restMs = 200 * Math.round((lateBeat().timeMs(Landmark.T_END) + 120) / 200);
        var mapping = plain.printed("V4").orElseThrow().mapping();
        var page = TestPages.copy(TestPages.PLAIN, canvas -> {
            canvas.setColor(Color.DARK_GRAY);
            var top = mapping.pixelAt(restMs, 1);
            canvas.fillRect((int) Math.round(top.x()), (int) top.y(), 2, (int)
                    (mapping.pixelAt(restMs, 0).y() - top.y()));
        });

        var grey = new ColorConvertOp(ColorSpace.getInstance(ColorSpace.CS_GRAY), null).filter(page, null);
        var read = TestPages.digitized(TestPages.copy(grey, canvas -> {})).recording();

        for (double ms = restMs - 20; ms < restMs + 20; ms += 2) {
            assertThat(read.lead("V4").orElseThrow().millivoltsAt(read.sampleAt(ms)))
                    .isCloseTo(0, within(0.15));
        }
    }

    @Test
    void whatThePageDoesNotShowIsReportedAsAssumed() {
        var style = PageStyle.USUAL.withCalibration(PageStyle.PulseSide.NONE, false);

        var result = TestPages.digitized(
                TestPages.picture(TestPages.LOW_DPI.withStyle(style).withScale(50, 10)));

        assertThat(result.pages().get(0).speedMmPerSecond())
                .extracting(PageFacts.Setting::value)
                .isEqualTo(50.0);
        assertThat(result.pages().get(0).gainMmPerMv().basis()).isEqualTo(Basis.ASSUMED);
        assertThat(result.assumed()).anyMatch(sentence -> sentence.endsWith("Confirm the gain."));
        assertThat(result.quality()).isLessThan(Digitization.GOOD);
    }

    @Test
    void refusesPicturesThatAreNotEcgs() {
        var white = TestPages.copy(TestPages.PLAIN, canvas -> canvas.fillRect(0, 0, 9999, 9999));
        var random = new SplittableRandom(1);
        var blobs = TestPages.copy(white, canvas -> {
            for (int i = 0; i < 200; i++) {
                canvas.setColor(new Color(random.nextInt(1 << 24)));
                canvas.fillOval(random.nextInt(1600), random.nextInt(900), random.nextInt(300), random.nextInt(300));
            }
        });
        var letter = TestPages.copy(white, canvas -> {
            canvas.setColor(Color.BLACK);
            for (int line = 1; line < 20; line++) {
                canvas.fill(TextOutlines.outline(
                        "Dear colleague, thank you for seeing this patient. "
                                .repeat(4)
                                .substring(line * 7 % 40),
                        60,
                        45 * line,
                        24));
            }
        });

        assertThatThrownBy(() -> TestPages.digitized(white)).hasMessage("The page is blank.");
        assertThatThrownBy(() -> TestPages.digitized(blobs)).as("blobs").hasMessageContaining("not look like an ECG");
        assertThatThrownBy(() -> TestPages.digitized(letter)).hasMessageContaining("not look like an ECG");
    }

    @Test
    void refusesPaperWithoutATrace() {
        var nothing = new Recording(500, List.of(new Lead("II", ArrayMath.tabulate(5000, i -> Double.NaN))));

        assertThatThrownBy(() -> printedAndRead(nothing))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("no trace");
    }

    @Test
    void refusesAPictureThatIsTooCoarse() {
        assertThatThrownBy(() -> TestPages.digitized(TestPages.picture(TestPages.LOW_DPI.withDpi(55))))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("too coarse");
    }
}
