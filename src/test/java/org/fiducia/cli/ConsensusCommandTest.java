package org.fiducia.cli;

import static org.assertj.core.api.Assertions.assertThat;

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
