package org.fiducia.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.fiducia.core.benchmark.Versions;
import org.fiducia.core.formats.signal.SignalFiles;
import org.fiducia.core.formats.signal.SignalOptions;
import org.fiducia.platform.benchmarks.Board;
import org.fiducia.platform.benchmarks.Seals;
import org.fiducia.platform.benchmarks.Submissions;
import org.fiducia.platform.recordings.UploadFolder;
import org.fiducia.platform.studies.Role;
import org.fiducia.platform.work.Progress;
import org.fiducia.testing.Tampering;
import org.fiducia.testing.TestPlatform;
import org.fiducia.testing.TestStudy;
import org.fiducia.testing.Visit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BenchmarkBrowserTest {
    @Test
    void aDeveloperUploadsSignalsLooksAtABeatAndLosesThatViewToASeal(@TempDir Path folder) {
        var study = TestStudy.opened(2, 2).mark(0, 0, 0).mark(1, 0, 0);
        study.close();
        var release = study.release();
        var files = new Path[] {folder.resolve("case-1.csv"), folder.resolve("case-2.edf")};
        IntStream.range(0, 2).forEach(i -> SignalFiles.write(study.ecgs.get(i).recording(), files[i]));

        try (var visit = Visit.by(study.add("Developer", Role.DEVELOPER))) {
            visit.go("releases/" + release.id())
                    .type("The entry's name", "My <b>digitizer")
                    .press("Upload signals…")
                    .sees("each named as its record");
            visit.page.waitForResponse(
                    response -> response.url().contains("upload"),
                    () -> visit.page
                            .locator("vaadin-dialog-overlay input[type=file]")
                            .setInputFiles(files));
            visit.page.waitForFunction("() => document.querySelectorAll('vaadin-upload-file[complete]').length === 2");
            visit.press("Score them").sees("Digitizing changed the QT by").sees("My <b>digitizer");
            visit.press("case-2, beat 1")
                    .sees("From 1 beat")
                    .press("case-2, beat 1")
                    .sees("One beat")
                    .press("Close");

            TestPlatform.service(Seals.class).set(study.actor(), release.id(), 3);
            visit.page.reload();
            visit.sees("only aggregate figures are shown");
            assertThat(visit.page.content()).doesNotContain("case-1");
            visit.follow("Back to the release and its leaderboard")
                    .sees("Tries left: 3")
                    .sees("My <b>digitizer");
            assertThat(visit.page.content()).doesNotContain("reference.csv");
        }
    }

    @Test
    void aCoordinatorSeesMixedRulersAndHasAnEntryMeasuredAgain() throws IOException {
        var study = TestStudy.opened(2, 2).mark(0, 0, 0).mark(1, 0, 0);
        study.close();
        long releaseId = study.release().id();
        long earlier = submitCopies(study, releaseId, "Last year's digitizer");
        submitCopies(study, releaseId, "This year's digitizer");
        Tampering.execute("update submission set fiducia_version = '0.0.9', ruler_version = '0' where id = " + earlier);

        try (var visit = Visit.by(study.coordinator, "releases/" + releaseId)) {
            visit.sees("Different rulers measured these entries")
                    .sees("Fiducia 0.0.9, ruler 0")
                    .sees("Ruler 0 measured the first");
            visit.press("Measure again").sees("1 new score stored").sees("is your earlier score");
            assertThat(visit.page.getByText("Different rulers").count()).isZero();

            visit.follow("Last year's digitizer").sees("Measured by Fiducia 0.0.9, ruler 0.");
            visit.follow("The later score").sees(Versions.WITH_RULER.sentence()).sees("The earlier score");
        }
    }

    private static long submitCopies(TestStudy study, long releaseId, String name) throws IOException {
        try (var upload = new UploadFolder()) {
            for (int i = 0; i < study.ecgs.size(); i++) {
                SignalFiles.write(study.ecgs.get(i).recording(), upload.path().resolve("case-" + (i + 1) + ".csv"));
            }
            return TestPlatform.service(Submissions.class)
                    .submitUpload(
                            study.actor(), releaseId, name, Board.CLEAN, upload, SignalOptions.NONE, Progress.IGNORED)
                    .id();
        }
    }
}
