package org.fiducia.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import org.fiducia.core.formats.signal.SignalFiles;
import org.fiducia.core.paper.Fidelity;
import org.fiducia.demo.SyntheticEcg;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DigitizeCommandTest {
    @TempDir
    Path folder;

    @Test
    void readsBackWhatPrintDraws() throws IOException {
        SignalFiles.write(SyntheticEcg.of(1).recording(), folder.resolve("ecg.csv"));
        var printed = CommandRun.of(
                "print",
                folder.resolve("ecg.csv"),
                "--out",
                folder.resolve("in/page.png"),
                "--dpi",
                200,
                "--tilt",
                2,
                "--truth");
        assertThat(printed.exitCode()).as(printed.err()).isZero();

        var run = CommandRun.of("digitize", folder.resolve("in"), "--out", folder.resolve("out"), "--overlay");

        assertThat(run.exitCode()).as(run.err()).isZero();
        var truth = SignalFiles.read(folder.resolve("in/page.truth.csv"));
        assertThat(Fidelity.snrDb(truth, SignalFiles.read(folder.resolve("out/page.csv"))))
                .isGreaterThan(19);
        var json = new ObjectMapper().readTree(folder.resolve("out/page.json").toFile());
        assertThat(json.at("/layout").asText()).isEqualTo("3x4+1");
        assertThat(json.at("/tilt/degrees").asDouble()).isCloseTo(2, within(0.05));
        assertThat(json.at("/scale/x_px_per_mm").asDouble()).isCloseTo(200 / 25.4, within(0.005));
        assertThat(json.has("header")).isFalse();
        assertThat(folder.resolve("out/page.overlay.png")).isNotEmptyFile();
    }
}
