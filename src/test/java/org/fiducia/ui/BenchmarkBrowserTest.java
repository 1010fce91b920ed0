package org.fiducia.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.fiducia.core.formats.signal.SignalFiles;
import org.fiducia.platform.benchmarks.Seals;
import org.fiducia.platform.studies.Role;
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
}
