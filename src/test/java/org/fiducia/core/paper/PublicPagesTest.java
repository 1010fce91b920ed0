package org.fiducia.core.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.formats.signal.SignalFiles;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.image.Pixel;
import org.fiducia.testing.PublicData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Pages from public data sets. {@link DigitizerBenchmark} scores all of them; these are the hardest of each kind. */
class PublicPagesTest {
    static Digitization digitized(String name, DigitizerSettings settings) throws IOException {
        return TestPages.digitized(Files.readAllBytes(PublicData.path("pages/" + name)), settings);
    }

    static Recording truth(String name) {
        return SignalFiles.read(PublicData.path("pages/" + name.replaceFirst("\\.\\w+$", ".truth.csv")));
    }

    @ParameterizedTest
    @CsvSource({
        "clean/s0363lre.png, 3x4+1, 17",
        "scanned/01612.png, 3x4+1, 15",
        "layouts/3x4-200dpi-10173.png, 3x4+1, 18",
        "layouts/12x1.png, 12x1, 18",
        "layouts/6x2-cabrera.png, 6x2+1-cabrera, 18",
        "devices/schiller-chest.png, 6x1, 24",
        "devices/cardiosoft-50mms.pdf, 6x1, 30",
        "damaged/wrinkled-rotated.png, 3x4+1, 18"
    })
    void pagesWithATruthReachTheirMinimumSnr(String name, String layout, double minSnrDb) throws IOException {
        var result = digitized(name, DigitizerSettings.AUTOMATIC);

        assertThat(result.pages().get(0).layout()).hasToString(layout);
        assertThat(Fidelity.snrDb(truth(name), result.recording())).isGreaterThan(minSnrDb);
    }

    /** The expected layouts and strips are what the pages' own labels say. */
    @ParameterizedTest
    @CsvSource({
        "ecg00002.png, 3x4+3, V1 II V5",
        "ecg00031.jpg, 3x4+1, II",
        "ecg00042.jpg, 3x4+1, II",
        "page-rotatedFullScan.png, 3x4+2, V1 II"
    })
    void theLayoutOfScansAndPhotographsIsConfirmedByTheirSignals(String name, String layout, String strips)
            throws IOException {
        var result = digitized("wild/" + name, DigitizerSettings.AUTOMATIC);

        assertThat(result.pages().get(0).layout()).hasToString(layout);
        assertThat(result.pages().get(0).layoutBasis()).isEqualTo(Basis.LEADS);
        assertThat(result.leads().stream().filter(PrintedLead::rhythmStrip).map(PrintedLead::lead))
                .containsExactly(strips.split(" "));
    }

    /** The depths were counted in small squares on the pictures. */
    @ParameterizedTest
    @CsvSource({"strip-bw-dotted.png, 0.9", "strip-green-faint.png, 1.2", "strip-thick-stylus.jpeg, 2.1"})
    void stripsAreTracedToTheirDeepestWave(String name, double depthMv) throws IOException {
        var lead = digitized("wild/" + name, DigitizerSettings.AUTOMATIC)
                .recording()
                .leads()
                .get(0);

        assertThat(ArrayMath.quantile(lead.millivolts(), 0)).isCloseTo(-depthMv, within(0.25));
    }

    /**
     * Each row gives a lead and the pixel of one of its peaks that is hard to trace (model-labelled). The page may be
     * traced through the peak, or be called less than good; it may not miss the peak and be called good.
     */
    @ParameterizedTest
    @CsvSource({"ecg00005.jpg, aVR, 2265, 1946", "ecg00020.jpg, V1, 513, 90", "strip-red-broken.png, aVR, 650, 325"})
    void noPageIsBothWrongAndGood(String name, String lead, double peakX, double peakY) throws IOException {
        var result = digitized("wild/" + name, DigitizerSettings.AUTOMATIC);
        var peak = new Pixel(peakX, peakY);
        double oneMm = result.pages().get(0).scale().pixelsPerMmX();

        boolean wrong = result.printed(lead).stream()
                .flatMap(printed -> printed.trace().stream().flatMap(List::stream))
                .noneMatch(point -> point.distanceTo(peak) < oneMm);
        boolean good = result.quality() >= Digitization.GOOD;

        assertThat(wrong && good)
                .as("%s misses its peak, yet has quality %.2f", lead, result.quality())
                .isFalse();
    }

    /** The page prints lead II twice. Its R wave is 20 small squares high where no other lead touches it. */
    @Test
    void noPeakIsInventedWhereTheStrokesOfTwoLeadsMerge() throws IOException {
        var result = digitized("wild/page-rotatedFullScan.png", DigitizerSettings.AUTOMATIC);
        var strip = result.recording()
                .leads()
                .get(result.recording().leadNames().indexOf("II"))
                .millivolts();

        assertThat(ArrayMath.quantile(strip, 1) - ArrayMath.median(strip)).isCloseTo(2, within(0.25));
    }

    @Test
    void readsTheIdLineOfAScan() throws IOException {
        var header = digitized("scanned/10173.png", DigitizerSettings.AUTOMATIC.withHeader(true, null))
                .header();

        assertThat(header.id()).contains("10173");
        assertThat(header.sex()).isEqualTo("female");
        assertThat(header.date()).startsWith("1993-05-07");
    }
}
