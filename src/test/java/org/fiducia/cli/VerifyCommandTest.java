package org.fiducia.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.provenance.SignOff;
import org.fiducia.testing.TestPlatform;
import org.fiducia.testing.TestStudy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VerifyCommandTest {
    @TempDir
    Path folder;

    @Test
    void aDownloadedReleaseIsIntactUntilAMarkInItIsChanged() throws IOException {
        var study = TestStudy.opened(1, 2).mark(0, 0, 4);
        study.close();
        var zip = Files.write(
                folder.resolve("release.zip"),
                study.coordinator
                        .api()
                        .get("releases/" + study.release().id() + "/release.zip")
                        .bytes());
        assertThat(CommandRun.of("verify", zip))
                .matches(run -> run.exitCode() == 0 && run.out().startsWith("release.zip: intact. Fingerprint "));

        try (var inside = FileSystems.newFileSystem(zip)) {
            var marks = inside.getPath("marks.csv");
            Files.writeString(
                    marks,
                    Files.readString(marks)
                            .replace(
                                    "," + Millis.of(study.qOnsetMs(0) + 4) + ",",
                                    "," + Millis.of(study.qOnsetMs(0) + 2) + ","));
        }

        var run = CommandRun.of("verify", zip);
        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.out())
                .contains(
                        "ALTERED",
                        "marks.csv is not the file that was signed off",
                        "case-1, beat 1: qt_ms is 398, and the marks give 399");
    }

    @Test
    void theDatabaseOfARunningServerIsChecked() {
        var study = TestStudy.opened(1, 2).mark(0, 0, 4);
        study.close();
        study.release();
        var fingerprint = study.coordinator
                .api()
                .get("studies/" + study.id + "/audit.csv")
                .text()
                .lines()
                .filter(line -> line.contains(SignOff.ACTION))
                .map(line -> line.substring(line.lastIndexOf(',') + 1))
                .findFirst()
                .orElseThrow();

        var run =
                CommandRun.of("verify", "--data", TestPlatform.server().folder().resolve(""));

        assertThat(run.out()).as(run.err()).contains("Test study, release 1: intact. Fingerprint " + fingerprint);
    }

    @Test
    void aFileThatIsNotAReleaseIsRefusedInOneSentence() throws IOException {
        var run = CommandRun.of("verify", Files.writeString(folder.resolve("notes.zip"), "plain text"));

        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.err().strip()).endsWith("notes.zip: this is not a zip, or it is damaged.");
    }
}
