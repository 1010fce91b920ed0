package org.fiducia.core.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.formats.signal.SignalFiles;
import org.fiducia.core.paper.numeric.Series;
import org.fiducia.testing.PublicData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Other people's pages. {@link DigitizerBenchmark} scores all of them; these are the hardest of each kind. */
class PublicPagesTest {
    static Digitization digitized(String name, DigitizerSettings settings) throws IOException {
        return Pages.digitized(Files.readAllBytes(PublicData.path("pages/" + name)), settings);
    }

    /**
     * The truths that were taken from the two PDFs run 0.122 % fast against those PDFs' own millimetres: Schiller's 715
     * points are 0.35 mm apart on a grid of exactly 1 mm, so the last is at 9.996 s, and its truth has it at 9.984.
     */
    static Recording truth(String name) {
        var truth = SignalFiles.read(PublicData.path("pages/" + name.replaceFirst("\\.\\w+$", ".truth.csv")));
        boolean fromPdf = name.contains("schiller") || name.contains("cardiosoft-50mms");
        return fromPdf ? new Recording(truth.rateHz() / 1.00122, truth.leads()) : truth;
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
    void pagesWithATruthReachTheirFloor(String name, String layout, double floorDb) throws IOException {
        var result = digitized(name, DigitizerSettings.AUTOMATIC);

        assertThat(result.pages().get(0).layout()).hasToString(layout);
        assertThat(Fidelity.snrDb(truth(name), result.recording())).isGreaterThan(floorDb);
    }

    /** The expected layouts and strips are what the pages' own labels say. */
    @ParameterizedTest
    @CsvSource({
        "ecg00002.png, 3x4+3, V1 II V5",
        "ecg00031.jpg, 3x4+1, II",
        "ecg00042.jpg, 3x4+1, II",
        "page-rotatedFullScan.png, 3x4+2, V1 II"
    })
    void scansAndPhotographsObeyTheLawsOfTheirLayout(String name, String layout, String strips) throws IOException {
        var result = digitized("wild/" + name, DigitizerSettings.AUTOMATIC);

        assertThat(result.pages().get(0).layout()).hasToString(layout);
        assertThat(result.pages().get(0).layoutBasis()).isEqualTo(Basis.LEADS);
        assertThat(result.leads().stream().filter(PrintedLead::rhythmStrip).map(PrintedLead::lead))
                .containsExactly(strips.split(" "));
    }

    /** The depths were counted in small squares on the pictures. */
    @ParameterizedTest
    @CsvSource({"strip-bw-dotted.png, 0.9", "strip-green-faint.png, 1.2", "strip-thick-stylus.jpeg, 2.1"})
    void stripsAreFollowedToTheirDeepestWave(String name, double depthMv) throws IOException {
        var lead = digitized("wild/" + name, DigitizerSettings.AUTOMATIC)
                .recording()
                .leads()
                .get(0);

        assertThat(Series.quantile(lead.millivolts(), 0)).isCloseTo(-depthMv, within(0.25));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ecg00005.jpg", "ecg00020.jpg", "strip-red-broken.png"})
    void whatIsMisreadIsNotCalledGood(String name) throws IOException {
        assertThat(digitized("wild/" + name, DigitizerSettings.AUTOMATIC).quality())
                .isLessThan(Digitization.GOOD);
    }

    /** The page prints lead II twice. Its R wave is 20 small squares high where it stands free. */
    @Test
    void noPeakIsInventedWhereTheStrokesOfTwoLeadsMerge() throws IOException {
        var result = digitized("wild/page-rotatedFullScan.png", DigitizerSettings.AUTOMATIC);
        var strip = result.recording()
                .leads()
                .get(result.recording().leadNames().indexOf("II"))
                .millivolts();

        assertThat(Series.quantile(strip, 1) - Series.median(strip)).isCloseTo(2, within(0.25));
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
