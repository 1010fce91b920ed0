package org.fiducia.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import org.fiducia.testing.PublicData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScoreCommandTest {
    @TempDir
    private Path folder;

    @Test
    void thePublishedMarksScoreAsInTheChallenge() throws IOException {
        var published = new HashMap<String, String>();
        for (var line : Files.readAllLines(PublicData.path("christov2006/table4.csv"))) {
            var cells = line.split(",", -1);
            published.put(cells[0], "\t" + cells[6] + "\t" + cells[12]);
        }
        var form = Files.write(
                folder.resolve("entry.txt"),
                Files.readAllLines(PublicData.path("challenge2006/template.txt")).stream()
                        .map(line -> line + published.getOrDefault(line, ""))
                        .toList());
        var reference = PublicData.path("challenge2006/reference-QT.txt");

        var score = new ObjectMapper()
                .readTree(CommandRun.of("score", form, "--reference", reference, "--json")
                        .out());

        assertThat(score.at("/challenge_score_ms").asDouble()).isCloseTo(6.22, within(0.005));
        assertThat(score.at("/qt/bias_ms").asDouble()).isCloseTo(-3.36, within(0.005));
        assertThat(score.at("/qt/n").asInt()).isEqualTo(548);
        assertThat(score.at("/q_onset").isNull()).isTrue();
        var text = CommandRun.of("score", PublicData.path("christov2006/table4.csv"), "--reference", reference);
        assertThat(text.out()).contains("Challenge score: 6.22 ms", "-3.36", "99.8%");
        assertThat(text.err()).contains("patient285/s0544_re");
    }

    @Test
    void aPendingReferenceIsRefused() throws IOException {
        var reference = Files.writeString(
                folder.resolve("reference.csv"), "record,q_onset_ms,t_end_ms,q_status\na,100,500,pending\n");

        var run = CommandRun.of("score", reference, "--reference", reference);

        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.err()).contains("reference.csv", "pending", "row 2", "--rounds 1");
        assertThat(run.out()).isEmpty();
    }

    @Test
    void aScoreNamesFiduciasVersionAndNoRuler() throws IOException {
        var table = Files.writeString(folder.resolve("table.csv"), "record,q_onset_ms,t_end_ms\na,100,500\n");

        var score = new ObjectMapper()
                .readTree(CommandRun.of("score", table, "--reference", table, "--json")
                        .out());

        assertThat(CommandRun.of("--version").out().strip())
                .isEqualTo("Fiducia " + score.get("fiducia_version").asText());
        assertThat(score.get("ruler_version").isNull()).isTrue();
    }
}
