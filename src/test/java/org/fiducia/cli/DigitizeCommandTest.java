package org.fiducia.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.fiducia.core.formats.signal.SignalFiles;
import org.fiducia.core.paper.Fidelity;
import org.fiducia.core.paper.layout.Layout;
import org.fiducia.core.paper.print.PrintSettings;
import org.fiducia.core.paper.print.Printer;
import org.fiducia.demo.SyntheticEcg;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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

    @Test
    void aBatchContinuesAfterRefusedFilesAndGivesDistinctNames() throws IOException {
        var settings = PrintSettings.USUAL.withDpi(150).withLayout(Layout.parse("strips"), List.of("II"));
        var strip = Printer.png(SyntheticEcg.of(1).recording(), settings.withHeader(List.of("ID: 80413")))
                .get(0);
        var in = Files.createDirectories(folder.resolve("in/ward 3"));
        Files.write(in.resolve("a.png"), strip);
        Files.write(in.resolve("a.JPG"), strip);
        Files.writeString(in.resolve("broken.png"), "no picture");
        Files.writeString(in.resolve("notes.txt"), "passed over");

        var run = CommandRun.of(
                "digitize", folder.resolve("in"), "--out", folder.resolve("out"), "--format", "hea", "--read-header");

        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.err())
                .contains("broken.png: The file is not a PNG", "[3/3]")
                .doesNotContain("notes", "80413");
        assertThat(run.out()).doesNotContain("80413");
        assertThat(run.out())
                .containsSubsequence(
                        "verdict",
                        "refused",
                        "broken",
                        "The file is not a PNG",
                        "good",
                        "a-JPG",
                        "2 good, 0 doubtful, 0 poor, 1 refused");
        assertThat(ImageIO.read(folder.resolve("out/contact-sheet.png").toFile())
                        .getWidth())
                .isGreaterThan(1000);
        assertThat(folder.resolve("out/ward 3").toFile().list())
                .containsExactlyInAnyOrder(
                        "a-png.hea", "a-png.dat", "a-png.json", "a-JPG.hea", "a-JPG.dat", "a-JPG.json");
        var json = new ObjectMapper()
                .readTree(folder.resolve("out/ward 3/a-png.json").toFile());
        assertThat(json.at("/header/id").asText()).isEqualTo("80413");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "digitize x.png --out o --layout 5x5 | is not a layout",
                "digitize x.png --out o --anchor 12,30 | must begin with a lead",
                "digitize x.png --out o --grid-box 1,2,3 | needs 4 numbers",
                "digitize x.png --out o --dpi-range 10 | needs --dpi",
                "digitize x.png --out o --rate 0 | sampling rate",
                "digitize x.png --out o --format mp3 | --format must be",
                "print x.csv --out page.doc | must end in .png or .pdf"
            })
    void wrongUsageIsExplained(String words, String explanation) {
        var run = CommandRun.of((Object[]) words.split(" "));

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err()).contains(explanation);
    }
}
