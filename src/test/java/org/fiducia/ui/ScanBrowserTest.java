package org.fiducia.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;
import static org.fiducia.testing.TestPlatform.service;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.paper.grid.GridMode;
import org.fiducia.core.paper.print.PageStyle;
import org.fiducia.platform.NamedFile;
import org.fiducia.platform.beats.BeatFilter;
import org.fiducia.platform.beats.Beats;
import org.fiducia.platform.recordings.Recordings;
import org.fiducia.platform.releases.Releases;
import org.fiducia.testing.PublicData;
import org.fiducia.testing.ScanEditorPage;
import org.fiducia.testing.Tampering;
import org.fiducia.testing.TestPlatform;
import org.fiducia.testing.TestScans;
import org.fiducia.testing.Visit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScanBrowserTest {
    private final TestScans paper = new TestScans(2);

    @Test
    void aRealScanGoesThroughAnAnchorToAMarkedBeatAndARelease() {
        try (var visit = Visit.by(paper.study.coordinator)) {
            visit.go("studies/" + paper.id + "/scans")
                    .sees("No scans yet")
                    .upload(PublicData.path("pages/scanned/02132.png"))
                    .sees("1 file queued");
            paper.awaitJobs();
            visit.sees("To review (1)").press("Review, worst first");
            var scan = paper.all().get(0);
            var strip = paper.draft(scan).tracing().leads().get(12);

            var editor = new ScanEditorPage(visit);
            var above = strip.mapping().pixelAt(9_700, 0.5);

            visit.press("Lead rectangle");
            editor.drag(strip.mapping().pixelAt(0, 1.5), strip.mapping().pixelAt(10_000, -1))
                    .awaitRevision(scan.revision() + 1);
            assertThat(paper.draft(scan).settings().hints()).hasSize(1);
            visit.page.reload();
            visit.press("Lead rectangle");
            editor.click(above).awaitRevision(scan.revision() + 2);
            editor.click(strip.mapping().pixelAt(5_000, 0.5)).awaitRevision(scan.revision() + 3);
            visit.keys("z");
            editor.awaitRevision(scan.revision() + 4);
            assertThat(paper.draft(scan).settings().hints())
                    .as("the rectangle is removed, and the anchor undone")
                    .isEmpty();
            editor.click(above).awaitRevision(scan.revision() + 5);
            visit.press("Accept")
                    .sees("Accepted as the recording " + scan.pseudonym())
                    .follow("Pick beats");
            visit.page.locator("vaadin-grid").getByText(scan.pseudonym()).click();
            visit.sees("with 1 anchor")
                    .sees("Dots mark the detected")
                    .clickAt(3_700)
                    .sees("Picked:");
            visit.follow("Rounds").press("Open round 1…").press("Open round 1").sees("Round 1 is open");

            var beat = service(Beats.class)
                    .page(paper.coordinator, paper.id, BeatFilter.ALL, 0, 1)
                    .get(0);
            paper.study.beats.add(beat);
            assertThat(paper.signal(service(Recordings.class).get(paper.coordinator, paper.id, beat.recordingId()))
                            .lead("II")
                            .orElseThrow()
                            .millivolts())
                    .matches(
                            samples -> Arrays.stream(samples, 4_840, 4_860).anyMatch(mv -> mv > 0.35),
                            "the trace goes up to the anchor");
            markOverThePaper();
            paper.study.save(
                    1,
                    paper.study.taskId(1, 0),
                    Map.of(Landmark.Q_ONSET, paper.study.qOnsetMs(0), Landmark.T_END, paper.study.tEndMs(0)));

            visit.go("studies/" + paper.id + "/scans/" + scan.id())
                    .sees("Referee 1 reports that lead II does not follow the paper")
                    .sees("“no T”");
            visit.go("studies/" + paper.id)
                    .press("Close round 1…")
                    .press("Close round 1")
                    .sees("Release");
            visit.go("studies/" + paper.id + "/releases")
                    .press("Release…")
                    .type("Your password, to sign it off", TestPlatform.PASSWORD)
                    .press("Release");
            visit.page.waitForURL(Pattern.compile("/releases/\\d+"));

            long releaseId = service(Releases.class)
                    .ofStudy(paper.coordinator, paper.id)
                    .get(0)
                    .id();
            assertThat(paper.study
                            .coordinator
                            .api()
                            .get("releases/" + releaseId + "/reference.csv")
                            .text())
                    .contains(scan.pseudonym() + ",1,II,", "agreed,agreed")
                    .doesNotContain("02132");
        }
    }

    private void markOverThePaper() {
        try (var visit = Visit.by(paper.study.referees.get(0))) {
            visit.sees("Click the Q-onset");
            assertThat(visit.page
                            .waitForResponse("**/paper", () -> visit.press("Paper"))
                            .status())
                    .isEqualTo(200);
            visit.press("The trace does not follow the paper")
                    .keys("n", "o", "Space", "T", "Enter")
                    .sees("Reported.");
            visit.clickAt(paper.study.qOnsetMs(0))
                    .clickAt(paper.study.tEndMs(0))
                    .keys("Enter")
                    .sees("You have marked every beat");
            await().atMost(Duration.ofMillis(Visit.PATIENCE_MS))
                    .until(() -> paper.study.tasks(0).isEmpty());
        }
    }

    @Test
    void rowsAndCornersAreCorrectedAndAnAssumedGainIsConfirmed() {
        var style = PageStyle.USUAL.withCalibration(PageStyle.PulseSide.NONE, false);
        var scan = paper.digitized(
                "a.png",
                TestScans.page(
                        33,
                        TestScans.STRIP
                                .withLayout(TestScans.STRIP.layout(), List.of("II", "V5"))
                                .withStyle(style)));
        var upper = paper.draft(scan).tracing().leads().get(0).mapping();
        var lower = paper.draft(scan).tracing().leads().get(1).mapping();
        try (var visit = Visit.by(paper.study.coordinator, "studies/" + paper.id + "/scans/" + scan.id())) {
            var editor = new ScanEditorPage(visit);
            visit.sees("Confirm the gain.");
            visit.press("Confirm 10 mm/mV");
            editor.awaitRevision(scan.revision() + 1);
            visit.press("Add or remove row");
            editor.click(lower.pixelAt(3_000, 0)).awaitRevision(scan.revision() + 2);
            visit.press("Row ends");
            editor.click(upper.pixelAt(0, 0)).click(upper.pixelAt(8_000, 0)).awaitRevision(scan.revision() + 3);
            visit.press("Corners");
            editor.click(upper.pixelAt(-100, 2))
                    .click(upper.pixelAt(10_100, 2))
                    .click(lower.pixelAt(-100, -1.5))
                    .click(lower.pixelAt(10_100, -1.5))
                    .awaitRevision(scan.revision() + 4);
        }
        var draft = paper.draft(scan);
        assertThat(draft.settings().grid()).isInstanceOf(GridMode.Corners.class);
        assertThat(draft.settings().gainMmPerMv()).isEqualTo(10);
        assertThat(draft.tracing().recording().leadNames()).containsExactly("II");
        assertThat(draft.tracing().recording().durationMs()).isCloseTo(8_000, within(40.0));
    }

    @Test
    void aZipThatFailsHalfWaySaysHowManyOfItsFilesWereQueued(@TempDir Path folder) throws IOException {
        var files = new TreeMap<>(Map.of("a.png", TestScans.strip(31), "b-cannot-be-stored.png", TestScans.strip(32)));
        var zip = Files.write(
                folder.resolve("box.zip"), NamedFile.zipped("box.zip", files).content());
        Tampering.execute("alter table scan add constraint test_fault check (file_name <> 'b-cannot-be-stored.png')");
        try (var visit = Visit.by(paper.study.coordinator, "studies/" + paper.id + "/scans")) {
            visit.sees("No scans yet")
                    .upload(zip)
                    .sees("The upload of 1 file failed")
                    .sees("Before that, 1 file was queued.");
        } finally {
            Tampering.execute("alter table scan drop constraint test_fault");
        }

        assertThat(paper.awaitJobs()).hasSize(1);
    }
}
