package org.fiducia.core.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.fiducia.core.paper.grid.GridMode;
import org.fiducia.core.paper.image.Pixel;
import org.fiducia.core.paper.image.PixelBox;
import org.fiducia.core.paper.layout.Layout;
import org.fiducia.testing.NotInTheQuickRun;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The settings and hints with which a user corrects the digitizer. */
@NotInTheQuickRun
class CorrectionsTest {
    private static final byte[] FILE = TestPages.file(TestPages.PLAIN);
    private static final ScanAnalysis ANALYSIS = Digitizer.analyse(FILE, DigitizerSettings.AUTOMATIC);
    private static final PaperMapping V2 =
            ANALYSIS.results().get(0).printed("V2").orElseThrow().mapping();
    private static final double PIXELS_PER_MM = 150 / 25.4;

    private static double millivolts(Digitization result, String lead, double timeMs) {
        return result.recording()
                .lead(lead)
                .orElseThrow()
                .millivoltsAt(result.recording().sampleAt(timeMs));
    }

    @Test
    void theMappingGivesThePixelWhereTheLeadWasPrinted() {
        // The usual style: a margin and room for the pulse of 10 mm each; rows at 32 mm and every 36 mm below.
        var expected = new Pixel((20 + 6 * 25) * PIXELS_PER_MM - 0.5, (32 + 36 - 10) * PIXELS_PER_MM - 0.5);

        assertThat(V2.pixelAt(6000, 1).distanceTo(expected)).isLessThan(1.5);
    }

    @Test
    void anAnchorMovesItsLeadAndNoOther() {
        var before = ANALYSIS.results().get(0);

        var after = ANALYSIS.with(ANALYSIS.settings().withAnchor("v2", V2.pixelAt(6000, 1.3)))
                .results()
                .get(0);

        assertThat(millivolts(after, "V2", 6000)).isCloseTo(1.3, within(0.1));
        assertThat(millivolts(after, "V2", 7000)).isCloseTo(millivolts(before, "V2", 7000), within(0.01));
        assertThat(after.recording().lead("V1")).isEqualTo(before.recording().lead("V1"));
    }

    @Test
    void tracingAgainGivesWhatAFreshRunGives() {
        var settings = ANALYSIS.settings().withAnchor("V2", V2.pixelAt(6000, 0.5));

        assertThat(ANALYSIS.with(settings).results()).isEqualTo(Digitizer.digitize(FILE, settings));
    }

    @Test
    void aWorkingRectangleBoundsItsLead() {
        var box = PixelBox.around(List.of(V2.pixelAt(5500, 2), V2.pixelAt(7000, -2)));

        var result = ANALYSIS.with(ANALYSIS.settings().withHints(List.of(new LeadHint("V2", List.of(), box))))
                .results()
                .get(0);

        assertThat(millivolts(result, "V2", 5400)).isNaN();
        assertThat(millivolts(result, "V2", 6000)).isFinite();
        assertThat(millivolts(result, "V2", 7100)).isNaN();
    }

    @Test
    void hintsThatFitNoLeadAreRefused() {
        assertThatThrownBy(() -> ANALYSIS.with(ANALYSIS.settings().withAnchor("V2", V2.pixelAt(1000, 0))))
                .hasMessageContaining("outside lead V2");
        assertThatThrownBy(() -> ANALYSIS.with(ANALYSIS.settings().withAnchor("V9", V2.pixelAt(6000, 0))))
                .hasMessageContaining("no such lead");
    }

    @Test
    void rateAndStepCanBeSet() {
        var recording = ANALYSIS.with(ANALYSIS.settings().withSampling(250, 5))
                .results()
                .get(0)
                .recording();

        assertThat(recording.sampleCount()).isEqualTo(2500);
        assertThat(Arrays.stream(recording.lead("II").orElseThrow().millivolts())
                        .map(mv -> Math.IEEEremainder(mv, 0.005)))
                .allMatch(rest -> Math.abs(rest) < 1e-9);
    }

    @Test
    void givenLayoutNamesSpeedAndGainOverrideThePage() {
        var settings = DigitizerSettings.AUTOMATIC
                .withLayout(Layout.parse("strips"), List.of("X", "Y", "Z", "-II"))
                .withCalibration(50.0, 20.0);

        var result = TestPages.digitized(FILE, settings);

        assertThat(result.recording().leadNames()).containsExactlyInAnyOrder("X", "Y", "Z", "II");
        assertThat(result.recording().durationMs()).isCloseTo(5000, within(4.0));
        assertThat(millivolts(result, "II", 1500))
                .isCloseTo(-millivolts(ANALYSIS.results().get(0), "II", 3000) / 2, within(0.02));
    }

    @Test
    void aGivenSpeedAndGainAreUsedWithAWarningIfThePageShowsOthers() {
        var result = TestPages.digitized(FILE, DigitizerSettings.AUTOMATIC.withCalibration(50.0, 5.0));

        assertThat(result.recording().durationMs()).isCloseTo(5_000, within(20.0));
        assertThat(result.warnings())
                .anyMatch(warning -> warning.matches("50 mm/s is used as given, .* shows 25."))
                .contains("5 mm/mV is used as given, but the page's pulse shows 10.");
        assertThat(result.quality()).isLessThan(Digitization.GOOD);
    }

    static Stream<GridMode> wrongScales() {
        return Stream.of(
                new GridMode.TwoPoints(new Pixel(60, 60), new Pixel(60 + 100 * PIXELS_PER_MM, 60), 80.0),
                new GridMode.Exact(180));
    }

    @ParameterizedTest
    @MethodSource("wrongScales")
    void aMistypedScaleGivesAWarning(GridMode mode) {
        var result = TestPages.digitized(FILE, DigitizerSettings.AUTOMATIC.withGrid(mode));

        assertThat(result.warnings()).contains("The scale is used as given, but the page's grid shows 150 dpi.");
        assertThat(result.quality()).isLessThan(Digitization.GOOD);
    }

    static Stream<GridMode> gridModes() {
        var corner = new Pixel(10 * PIXELS_PER_MM, 10 * PIXELS_PER_MM);
        return Stream.of(
                new GridMode.Exact(150),
                new GridMode.Range(160, 10),
                new GridMode.Rectangle(new PixelBox(300, 230, 480, 380)),
                new GridMode.TwoPoints(corner, new Pixel(110 * PIXELS_PER_MM, corner.y()), 100.0));
    }

    @ParameterizedTest
    @MethodSource("gridModes")
    void everyGridModeFindsTheScaleAndSurvivesJson(GridMode mode) throws IOException {
        var settings = DigitizerSettings.AUTOMATIC.withGrid(mode).withLayout(Layout.USUAL, List.of());
        var json = new ObjectMapper();
        var hinted = settings.withAnchor("I", new Pixel(1, 2));

        assertThat(json.readValue(json.writeValueAsString(hinted), DigitizerSettings.class))
                .isEqualTo(hinted);
        assertThat(TestPages.digitized(FILE, settings).pages().get(0).scale().pixelsPerMmX())
                .isCloseTo(PIXELS_PER_MM, within(0.003));
    }

    @Test
    void aPrintedLeadSurvivesJson() throws IOException {
        var json = new ObjectMapper();
        var lead = ANALYSIS.results().get(0).leads().get(0);

        assertThat(json.readValue(json.writeValueAsString(lead), PrintedLead.class))
                .isEqualTo(lead);
    }
}
