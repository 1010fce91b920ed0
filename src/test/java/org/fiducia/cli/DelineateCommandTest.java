package org.fiducia.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.formats.signal.SignalFiles;
import org.fiducia.demo.SyntheticEcg;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DelineateCommandTest {
    private static final SyntheticEcg ECG = SyntheticEcg.builder(1)
            .seconds(6)
            .heartRateBpm(75)
            .tWave(SyntheticEcg.TWave.UPRIGHT)
            .build();

    @TempDir
    Path folder;

    private Path signal;
    private Path out;

    @BeforeEach
    void writeARecording() {
        signal = folder.resolve("in/ward/one.csv");
        out = folder.resolve("new/beats.csv");
        SignalFiles.write(ECG.recording(), signal);
    }

    @Test
    void writesARowForEachBeat() throws IOException {
        var run = CommandRun.of("delineate", folder.resolve("in"), "--lead", "ii", "--out", out);

        assertThat(run).isEqualTo(new CommandRun(0, "", ""));
        assertThat(Files.readString(out)).startsWith("record,beat,lead,r_peak_ms,q_onset_ms,t_end_ms,qt_ms,");
        assertThat(rows().get(0))
                .containsEntry("beat", "1")
                .containsEntry("rr_ms", "")
                .containsEntry("qtc_bazett_ms", "");
        assertThat(rows())
                .filteredOn(row -> row.get("proposed").equals("true"))
                .singleElement()
                .satisfies(row -> {
                    assertThat(row)
                            .containsEntry("record", "ward/one")
                            .containsEntry("lead", "II")
                            .containsEntry("low_t_wave", "false");
                    double qt = number(row, "qt_ms");
                    double rr = number(row, "rr_ms");
                    assertThat(qt).isCloseTo(ECG.beats().get(1).qtMs(), within(20.0));
                    assertThat(qt).isCloseTo(number(row, "t_end_ms") - number(row, "q_onset_ms"), within(1e-6));
                    assertThat(number(row, "heart_rate_bpm"))
                            .isCloseTo(60_000 / rr, within(0.1))
                            .isCloseTo(75, within(6.0));
                    assertThat(number(row, "qtc_bazett_ms")).isCloseTo(qt / Math.sqrt(rr / 1000), within(0.3));
                    assertThat(number(row, "qtc_fridericia_ms")).isCloseTo(qt / Math.cbrt(rr / 1000), within(0.3));
                });
    }

    @Test
    void warnsOfAnUnusableStretchAndEndsTheTableWithPacingAndRhythm() throws IOException {
        var leads = new ArrayList<>(ECG.recording().leads());
        double[] millivolts = leads.get(1).millivolts();
        Arrays.fill(millivolts, ECG.recording().sampleAt(2000), ECG.recording().sampleAt(4000), 5);
        leads.set(1, new Lead("II", millivolts));
        SignalFiles.write(new Recording(ECG.recording().rateHz(), leads), signal);

        var run = CommandRun.of("delineate", signal, "--out", out);

        assertThat(run.exitCode()).isZero();
        assertThat(run.err()).contains("Warning: ", "one.csv: lead II is stuck at one value from 2.0 to 4.0 s");
        assertThat(Files.readAllLines(out).get(0)).endsWith(",proposed,paced,irregular_rr,qt_doubt_ms,other_t_end_ms");
        assertThat(rows().get(2)).containsEntry("paced", "false").containsEntry("irregular_rr", "false");
        assertThat(rows())
                .allMatch(row ->
                        row.get("qt_ms").isEmpty() == row.get("qt_doubt_ms").isEmpty());
    }

    @Test
    void takesALeadByIndexOrAllLeads() throws IOException {
        CommandRun.of("delineate", signal, "--lead", "6", "--out", out);
        assertThat(rows().get(1)).containsEntry("lead", "V1");
        CommandRun.of("delineate", signal, "--out", out);
        assertThat(rows().get(1)).containsEntry("lead", "all");
    }

    @Test
    void continuesAfterARefusedRecord() throws IOException {
        var other = folder.resolve("chest.csv");
        SignalFiles.write(new Recording(500, ECG.recording().leads().subList(6, 8)), other);

        var run = CommandRun.of("delineate", other, folder.resolve("absent.csv"), signal, "--lead", "II", "--out", out);

        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.err()).contains("chest.csv", "no lead II", "V1, V2", "absent.csv");
        assertThat(rows()).isNotEmpty().allMatch(row -> row.get("record").equals("one"));
    }

    @Test
    void refusesASecondRecordOfTheSameName() throws IOException {
        var twin = Files.copy(signal, folder.resolve("ONE.csv"));
        var run = CommandRun.of("delineate", signal, signal, twin, "--out", out);
        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.err().lines()).singleElement().asString().contains("also named ONE");
    }

    @Test
    void overwritesNeitherItsInputNorAnEarlierTableOnFailure() throws IOException {
        var before = Files.readString(signal);
        assertThat(CommandRun.of("delineate", signal, "--out", signal).err()).contains("overwrite");
        assertThat(signal).hasContent(before);

        var earlier = Files.writeString(folder.resolve("earlier.csv"), "kept");
        assertThat(CommandRun.of("delineate", signal, "--lead", "12", "--out", earlier)
                        .exitCode())
                .isEqualTo(1);
        assertThat(earlier).hasContent("kept");
    }

    @Test
    void reportsARecordingWithoutHeartbeats() throws IOException {
        SignalFiles.write(new Recording(500, List.of(new Lead("II", new double[2000]))), signal);
        assertThat(CommandRun.of("delineate", signal, "--out", out).err()).contains("no heartbeat");
        assertThat(rows()).isEmpty();
    }

    @Test
    void explainsHowToReadAHeaderlessTableInAFolder() throws IOException {
        var bare = Files.createDirectory(folder.resolve("bare"));
        Files.writeString(bare.resolve("a.txt"), "0.5\n".repeat(200));
        assertThat(CommandRun.of("delineate", bare, "--out", out).err())
                .contains("no recording", "a.txt", "name the file itself");
    }

    private List<Map<String, String>> rows() throws IOException {
        var lines = Files.readAllLines(out);
        var headings = lines.get(0).split(",", -1);
        return lines.stream()
                .skip(1)
                .map(line -> {
                    var cells = line.split(",", -1);
                    Map<String, String> row = new HashMap<>();
                    for (int i = 0; i < headings.length; i++) {
                        row.put(headings[i], cells[i]);
                    }
                    return row;
                })
                .toList();
    }

    private static double number(Map<String, String> row, String column) {
        return Double.parseDouble(row.get(column));
    }
}
