package org.fiducia.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.formats.signal.SignalFiles;
import org.fiducia.demo.SyntheticEcg;
import org.fiducia.testing.PublicData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BenchmarkCommandTest {
    @TempDir
    Path folder;

    @Test
    void theDigitizersQtErrorIsBelowEcgScansAndWithinTheRefereesRange() throws IOException {
        var marks = PublicData.path("christov2006/table4.csv");
        var digitized = folder.resolve("digitized");
        assertThat(CommandRun.of("digitize", PublicData.path("pages/clean"), "--out", digitized)
                        .exitCode())
                .isZero();
        assertThat(CommandRun.of("consensus", marks, "--rounds", "1", "--out", folder)
                        .exitCode())
                .isZero();

        var run = CommandRun.of(
                "benchmark",
                digitized,
                "--reference",
                folder.resolve("reference.csv"),
                "--originals",
                PublicData.path("ptb"),
                "--marks",
                marks,
                "--json",
                "--html",
                folder.resolve("b.html"),
                "--xlsx",
                folder.resolve("b.xlsx"));

        var json = new ObjectMapper().readTree(run.out());
        assertThat(run.exitCode()).isZero();
        assertThat(json.at("/qt_vs_reference/n").asInt()).isGreaterThanOrEqualTo(15);
        assertThat(json.at("/qt_vs_original/n").asInt()).isGreaterThanOrEqualTo(15);
        assertThat(json.at("/qt_vs_original/sd_ms").asDouble()).isPositive().isLessThanOrEqualTo(4);
        assertThat(json.at("/qt_vs_reference/rms_ms").asDouble()).isPositive().isLessThanOrEqualTo(14);
        assertThat(json.at("/waveform/leads")).hasSize(12);
        assertThat(json.at("/as_referee/referees")).hasSize(15);
        assertThat(Files.readString(folder.resolve("b.html")))
                .contains("Bland-Altman", "Worst beats", "Ruler, original", "Referees");
        try (var in = Files.newInputStream(folder.resolve("b.xlsx"));
                var workbook = new XSSFWorkbook(in)) {
            assertThat(workbook.getSheet("Beats").getLastRowNum()).isEqualTo(549);
            assertThat(workbook.getSheet("Leads").getLastRowNum()).isEqualTo(16 * 12);
        }
    }

    /** A shift of one sample of the 100 Hz original would leave under 10 dB. */
    @Test
    void aRealScanIsAlignedWithItsOriginal() throws IOException {
        var original = Files.createDirectory(folder.resolve("originals")).resolve("10173.csv");
        Files.copy(PublicData.path("pages/scanned/10173.truth.csv"), original);
        var reference = Files.writeString(folder.resolve("reference.csv"), "record,qt_ms\n10173,400\n");
        CommandRun.of("digitize", PublicData.path("pages/scanned/10173.png"), "--out", folder.resolve("digitized"));

        var run = CommandRun.of(
                "benchmark",
                folder.resolve("digitized"),
                "--reference",
                reference,
                "--originals",
                original.getParent(),
                "--json");

        var json = new ObjectMapper().readTree(run.out());
        assertThat(json.at("/waveform/snr_db").asDouble()).isGreaterThan(18);
        assertThat(json.at("/qt_vs_original/rms_ms").asDouble()).isPositive().isLessThan(4);
    }

    @Test
    void aDamagedSignalIsNamedAndTheRestIsScored() throws IOException {
        var ecg = SyntheticEcg.of(1);
        var times = Math.round(ecg.beats().get(2).timeMs(Landmark.Q_ONSET)) + ","
                + Math.round(ecg.beats().get(2).timeMs(Landmark.T_END));
        var reference = Files.writeString(
                folder.resolve("reference.csv"),
                "record,q_onset_ms,t_end_ms\np1/a," + times + "\np2/b," + times + "\n");
        SignalFiles.write(ecg.recording(), folder.resolve("signals/A.csv"));
        Files.writeString(folder.resolve("signals/b.csv"), "time_s,II\n0,0\n0.002,many\n0.004,0\n");

        var run = CommandRun.of("benchmark", folder.resolve("signals"), "--reference", reference, "--json");

        var json = new ObjectMapper().readTree(run.out());
        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.err()).contains("b.csv");
        assertThat(json.at("/qt_vs_reference/coverage").asDouble()).isEqualTo(0.5);
        assertThat(json.get("qt_vs_original").isNull() && json.get("waveform").isNull())
                .isTrue();
        assertThat(CommandRun.of("benchmark", folder.resolve("signals/A.csv"), "--reference", reference)
                        .out())
                .contains("Digitized - reference");
        assertThat(CommandRun.of("benchmark", reference, "--reference", reference)
                        .out())
                .contains("Penalised RMS: 0.00 ms");
        assertThat(CommandRun.of("benchmark", folder.resolve("nowhere"), "--reference", reference)
                        .exitCode())
                .isEqualTo(1);
        assertThat(CommandRun.of("benchmark", "--print", "--reference", reference)
                        .exitCode())
                .isEqualTo(2);
    }
}
