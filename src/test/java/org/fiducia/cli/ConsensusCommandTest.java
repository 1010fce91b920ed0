package org.fiducia.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.fiducia.testing.PublicData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConsensusCommandTest {
    private static final String TABLE_4 = "christov2006/table4.csv";

    @TempDir
    private Path folder;

    @Test
    void theMeanOfOneRoundIsThePublishedTable() throws IOException {
        var run = CommandRun.of(
                "consensus", PublicData.path(TABLE_4), "--out", folder, "--center", "mean", "--rounds", 1);

        assertThat(run.exitCode()).isZero();
        var found = rows(folder.resolve("reference.csv")).stream()
                .filter(row -> !row.get(3).isEmpty())
                .map(row -> List.of(row.get(0), rounded(row.get(3)), rounded(row.get(4))));
        var published = rows(PublicData.path(TABLE_4)).stream()
                .filter(row -> !row.get(6).equals("0"))
                .map(row -> List.of(row.get(0), row.get(6), row.get(12)));
        assertThat(found).hasSize(548).containsExactlyInAnyOrderElementsOf(published.toList());
        var tEnd = new ObjectMapper()
                .readTree(folder.resolve("summary.json").toFile())
                .at("/rounds/0/t_end");
        assertThat(tEnd.at("/mean_ms").asDouble()).isBetween(7.435, 7.455);
        assertThat(tEnd.at("/sd_ms").asDouble()).isCloseTo(3.43, within(0.005));
    }

    @Test
    void theDefaultsLeaveTheKnownDisagreementsPending() throws IOException {
        var run = CommandRun.of("consensus", PublicData.path(TABLE_4), "--out", folder);

        assertThat(run.out())
                .contains("Q-onset: 100 pending, 448 agreed, 1 unmeasurable.", "T-end: 20 pending, 528 agreed");
        assertThat(Files.readString(folder.resolve("reference.csv")))
                .startsWith("record,beat,lead,q_onset_ms,t_end_ms,qt_ms,q_status,t_status,");
        assertThat(Files.readString(folder.resolve("tasks.csv")))
                .startsWith("record,beat,landmark,round,referee,reason,feedback\n");
        var tasks = rows(folder.resolve("tasks.csv"));
        assertThat(tasks.stream().collect(Collectors.groupingBy(task -> task.get(2), Collectors.counting())))
                .isEqualTo(Map.of("q_onset", 196L, "t_end", 52L));
        assertThat(tasks.stream()
                        .map(task -> List.of(task.get(0), task.get(2) + " " + task.get(5)))
                        .distinct()
                        .collect(Collectors.groupingBy(beat -> beat.get(1), Collectors.counting())))
                .isEqualTo(Map.of(
                        "q_onset no_quorum", 24L, "q_onset outlier", 76L, "t_end no_quorum", 8L, "t_end outlier", 12L));
    }

    @Test
    void theSummaryHoldsThePanelsFigures() throws IOException {
        CommandRun.of("consensus", PublicData.path(TABLE_4), "--out", folder);

        var summary = new ObjectMapper().readTree(folder.resolve("summary.json").toFile());
        Map.of(
                        "/rounds/0/q_onset/max_ms",
                        15.0,
                        "/rounds/0/q_onset/mean_ms",
                        2.33,
                        "/rounds/0/q_onset/sd_ms",
                        0.95,
                        "/rounds/0/t_end/max_ms",
                        48.0,
                        "/rounds/0/t_end/mean_ms",
                        6.89,
                        "/rounds/0/t_end/sd_ms",
                        3.15,
                        "/referees/2/t_end/bias_ms",
                        8.82,
                        "/referees/2/t_end/sd_ms",
                        9.13)
                .forEach((key, ms) ->
                        assertThat(summary.at(key).asDouble()).as(key).isCloseTo(ms, within(0.005)));
        assertThat(summary.at("/icc/qt").asDouble()).isCloseTo(0.928, within(0.0005));
        assertThat(summary.at("/rounds")).hasSize(1);
        assertThat(Files.readString(folder.resolve("report.html")))
                .contains(">8.82<", ">0.928<", "248 marks are still owed");
        assertThat(folder.resolve("report.xlsx")).isNotEmptyFile();
    }

    @Test
    void flagsTakePrecedenceOverTheSettingsFile() throws IOException {
        var marks = Files.writeString(folder.resolve("m.csv"), "id,q1,q2,q3,t1,t2,t3\nA,100,101,105,500,600,700\n");
        var settings = Files.writeString(folder.resolve("s.json"), """
                {"centre": "median", "rounds": 1, "beats": [{"record": "a",
                  "adjudications": [{"landmark": "t_end", "value_ms": 510, "reason": "a U wave follows"}]}]}""");

        CommandRun.of("consensus", marks, "--out", folder, "--settings", settings, "--center", "mean");

        assertThat(rows(folder.resolve("reference.csv")).get(0))
                .startsWith("A", "1", "II", "102", "510", "408", "agreed", "adjudicated");
    }

    @Test
    void badInputWritesNothing() throws IOException {
        var marks = Files.writeString(folder.resolve("m.csv"), "id,q1,q2,t1,t2\na,100,100,500,50\n");

        var run = CommandRun.of("consensus", marks, "--out", folder.resolve("out"));

        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.err()).contains("m.csv, row 2", "referee 2", "T-end");
        assertThat(folder.resolve("out")).doesNotExist();
        assertThat(CommandRun.of("consensus", marks, "--out", folder, "--rounds", 4)
                        .exitCode())
                .isEqualTo(2);
    }

    @Test
    void theMarksAreNeverOverwritten() throws IOException {
        var content = "id,q1,q2,t1,t2\na,100,100,500,500\n";
        var marks = Files.writeString(folder.resolve("tasks.csv"), content);

        assertThat(CommandRun.of("consensus", marks, "--out", folder).err()).contains("would overwrite");
        assertThat(marks).hasContent(content);
        assertThat(folder.toFile().list()).containsExactly("tasks.csv");
    }

    private static List<List<String>> rows(Path file) throws IOException {
        return Files.readAllLines(file).stream()
                .skip(1)
                .map(line -> List.of(line.split(",", -1)))
                .toList();
    }

    private static String rounded(String number) {
        return String.valueOf(Math.round(Double.parseDouble(number)));
    }
}
