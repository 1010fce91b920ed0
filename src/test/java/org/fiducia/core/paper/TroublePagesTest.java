package org.fiducia.core.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.fiducia.core.delineation.RPeaks;
import org.fiducia.core.delineation.Ruler;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.image.Picture;
import org.fiducia.core.paper.layout.Layout;
import org.fiducia.testing.NotInTheQuickRun;
import org.fiducia.testing.PublicData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each picture stands for a kind of page. The expected values are those of {@code pages/trouble/expected.csv}. */
@NotInTheQuickRun
class TroublePagesTest {
    private static Digitization read(String name) throws IOException {
        return PublicPagesTest.digitized("trouble/" + name, DigitizerSettings.AUTOMATIC);
    }

    private static double[] millivolts(Digitization result, String lead, double fromMs, double toMs) {
        var recording = result.recording();
        return Arrays.copyOfRange(
                recording.lead(lead).orElseThrow().millivolts(),
                recording.sampleAt(fromMs),
                Math.min(recording.sampleCount(), recording.sampleAt(toMs)));
    }

    private static double rateBpm(Digitization result) {
        var peaks = RPeaks.timesMs(result.recording());
        return 60_000 * (peaks.length - 1) / (peaks[peaks.length - 1] - peaks[0]);
    }

    @ParameterizedTest
    @CsvSource({"speed-12.5-no-footer.png, 20", "photo-on-table.jpg, 17", "page-in-a-corner.png, 20"})
    void generatedPagesAreRightAndGood(String name, double minSnrDb) throws IOException {
        var result = read(name);

        assertThat(result.pages().get(0).layout()).isEqualTo(Layout.USUAL);
        assertThat(Fidelity.snrDb(PublicPagesTest.truth("trouble/" + name), result.recording()))
                .isGreaterThan(minSnrDb);
        assertThat(result.quality()).isGreaterThanOrEqualTo(Digitization.GOOD);
    }

    @ParameterizedTest
    @CsvSource({
        "right-but-doubted-photo.jpg, 3x4+1",
        "right-but-doubted-scan.jpg, 3x4+1",
        "right-but-doubted-12x1.jpg, 12x1",
        "right-but-doubted-bars.png, 3x4+1",
        "framed-6x2.jpg, 6x2"
    })
    void pagesThatAreTracedRightlyAreGood(String name, String layout) throws IOException {
        var result = read(name);

        assertThat(result.pages().get(0).layout()).hasToString(layout);
        assertThat(result.pages().get(0).speedMmPerSecond().value()).isEqualTo(25);
        assertThat(result.pages().get(0).gainMmPerMv().value()).isEqualTo(10);
        assertThat(result.quality()).isGreaterThanOrEqualTo(Digitization.GOOD);
    }

    @ParameterizedTest
    @CsvSource({
        "chest-3x2.png, V1 V2 V3 V4 V5 V6",
        "eight-rows.png, I II III aVR aVF V1 V5 V6",
        "strip-named-wrongly.png, I II III aVR aVL aVF V1 V2 V3 V4 V5 V6 II",
        "curled-strip-dropped.jpg, I II III aVR aVL aVF V1 V2 V3 V4 V5 V6 II"
    })
    void everyRowIsReadAsItIsLabelled(String name, String leads) throws IOException {
        assertThat(read(name).leads()).extracting(PrintedLead::lead).containsExactly(leads.split(" "));
    }

    @ParameterizedTest
    @CsvSource({
        "watch-three-rows.png, 1, 30, 82",
        "scale-6x1.png, 6, 10, 133",
        "faint-gain.png, 12, 10, 87",
        "faint-pulses.png, 12, 9.7, 35"
    })
    void lengthAndRateAreThePrintedOnes(String name, int leads, double seconds, double rateBpm) throws IOException {
        var result = read(name);

        assertThat(result.recording().leads()).hasSize(leads);
        assertThat(result.pages().get(0).gainMmPerMv().value()).isEqualTo(10);
        assertThat(result.recording().durationMs()).isCloseTo(1000 * seconds, within(200.0));
        assertThat(rateBpm(result)).isCloseTo(rateBpm, within(0.08 * rateBpm));
    }

    /** The picture has 75 small squares in its 1,764 pixels. */
    @Test
    void aSmallSquareIsNotTakenForALargeOne() throws IOException {
        assertThat(read("scale-strip.png").pages().get(0).scale().pixelsPerMmX())
                .isCloseTo(1764 / 75.0, within(0.5));
    }

    @Test
    void anAssumedGainIsNotGoodAndMustBeConfirmed() throws IOException {
        var result = read("gain-5-nothing-printed.png");

        assertThat(result.quality()).isLessThan(Digitization.GOOD);
        assertThat(result.assumed()).anyMatch(sentence -> sentence.endsWith("Confirm the gain."));
    }

    @Test
    void simultaneousColumnsAllBeginAtZero() throws IOException {
        var result = read("simultaneous-columns.png");

        assertThat(result.leads()).allSatisfy(lead -> assertThat(lead.startMs()).isCloseTo(0, within(10.0)));
        assertThat(result.printed("V6").orElseThrow().endMs()).isCloseTo(2500, within(10.0));
    }

    @Test
    void columnsThatRunAheadAreAlignedWithTheStrip() throws IOException {
        var beats =
                Ruler.overAllLeads(read("columns-run-ahead.pdf").recording()).beats();

        assertThat(ArrayMath.median(beats, beat -> beat.qtMs().orElse(Double.NaN)))
                .isCloseTo(392, within(15.0));
        assertThat(ArrayMath.median(beats, beat -> beat.qrsMs().orElse(Double.NaN)))
                .isCloseTo(100, within(15.0));
    }

    /** Both are 1 mV high, and stand where these leads are within two small squares of their baseline. */
    @Test
    void pulsesAndEndBarsAreNotSignal() throws IOException {
        var withPulses = read("pulse-before-second-column.jpg");
        double start = withPulses.printed("V6").orElseThrow().startMs();
        var afterPulse = millivolts(withPulses, "V6", start, start + 150);
        var beforeBar = millivolts(read("end-bar.png"), "V5", 9_950, 10_000);

        assertThat(ArrayMath.quantile(afterPulse, 1) - ArrayMath.quantile(afterPulse, 0))
                .isLessThan(0.3);
        assertThat(ArrayMath.quantile(beforeBar, 1) - ArrayMath.quantile(beforeBar, 0))
                .isLessThan(0.3);
    }

    @Test
    void aWaveThatLeavesThePictureIsEmptyWithARemark() throws IOException {
        var result = read("waves-leave-picture.png");

        assertThat(result.printed("V4").orElseThrow().remark()).contains("leaves the picture");
        assertThat(result.printed("V4").orElseThrow().trace()).hasSizeGreaterThan(2);
        assertThat(millivolts(result, "V4", 7_600, 9_900)).contains(Double.NaN);
    }

    @Test
    void aScreenshotIsReadWithItsPrecisionStated() throws IOException {
        var result = read("coarse-72dpi.png");

        assertThat(result.pages().get(0).layout()).isEqualTo(Layout.USUAL);
        assertThat(result.warnings()).anyMatch(sentence -> sentence.contains("72 dpi") && sentence.contains("14 ms"));
    }

    @Test
    void readsAJpeg2000ScanInAPdf() throws IOException {
        var file = Files.readAllBytes(PublicData.path("cases/scan-jpeg2000.pdf"));

        var picture = Picture.of(Digitizer.picture(file, 0)).luminance();

        // A picture that cannot be decoded leaves the page white.
        assertThat(IntStream.range(0, picture.height())
                        .map(y -> picture.at(picture.width() / 2, y))
                        .min()
                        .orElseThrow())
                .isLessThan(128);
    }
}
