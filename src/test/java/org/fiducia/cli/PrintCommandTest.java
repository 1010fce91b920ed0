package org.fiducia.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Color;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.formats.signal.SignalFiles;
import org.fiducia.demo.SyntheticEcg;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PrintCommandTest {
    private static final Recording FIVE_SECONDS =
            SyntheticEcg.builder(3).seconds(5).build().recording();

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"--speed, 25, 2500", "--layout, 3x4, 625"})
    void aShortRecordingIsPrintedWithAllItsLeads(String option, String value, int samplesOfEachLead) {
        SignalFiles.write(FIVE_SECONDS, folder.resolve("short.csv"));
        CommandRun.of(
                "print", folder.resolve("short.csv"), option, value, "--truth", "--out", folder.resolve("page.pdf"));

        assertThat(SignalFiles.read(folder.resolve("page.truth.csv")).leads())
                .hasSize(12)
                .allSatisfy(lead -> assertThat(Arrays.stream(lead.millivolts())
                                .filter(Double::isFinite)
                                .count())
                        .isEqualTo(samplesOfEachLead));
    }

    @Test
    void aFolderIsPrintedInAGradeAndADamagedFileIsNamed() throws IOException {
        SignalFiles.write(
                new Recording(500, List.of(FIVE_SECONDS.lead("II").orElseThrow())), folder.resolve("in/p1/a.csv"));
        Files.writeString(folder.resolve("in/b.csv"), "time_s,II\n0,0\n0.002,many\n0.004,0\n");
        var run =
                CommandRun.of("print", folder.resolve("in"), "--grade", "photographed", "--out", folder.resolve("out"));
        var photograph = ImageIO.read(folder.resolve("out/p1/a.jpg").toFile());

        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.err()).contains("b was not printed");
        assertThat(new Color(photograph.getRGB(0, 0)).getBlue()).as("the table").isLessThan(100);
        assertThat(CommandRun.of("print", folder.resolve("in"), "--out", folder.resolve("page.png"))
                        .exitCode())
                .isEqualTo(2);
        assertThat(CommandRun.of("print", folder.resolve("in"), "--grade", "scanned", "--dpi", "100", "--out", folder)
                        .exitCode())
                .isEqualTo(2);
    }
}
