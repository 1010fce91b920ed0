package org.fiducia.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.fiducia.core.delphi.Mark;
import org.fiducia.core.formats.marks.MarksTable;
import org.fiducia.testing.PublicData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConvertCommandTest {
    @TempDir
    Path folder;

    @Test
    void aSignalSurvivesEveryFormatInTurn() throws IOException {
        var table = "time_s,II,aVR\n0,0.5,-1.25\n0.002,,0.005\n0.004,1,2\n";
        var previous = Files.writeString(folder.resolve("in.csv"), table);
        for (var name : new String[] {"a.hea", "deeper/b.XML", "c.edf", "d.csv"}) {
            assertThat(CommandRun.of("convert", previous, folder.resolve(name)).exitCode())
                    .isZero();
            previous = folder.resolve(name);
        }

        assertThat(Files.readString(previous)).isEqualTo(table);
    }

    @Test
    void theRateAndUnitAreAskedForAndThenUsed() throws IOException {
        var in = Files.writeString(folder.resolve("in.csv"), "Lead II\n500\n-250\n");
        var out = folder.resolve("out.csv");

        var refused = CommandRun.of("convert", in, out);
        assertThat(refused.exitCode()).isEqualTo(1);
        assertThat(refused.err()).contains("in.csv", "--rate and --unit");
        assertThat(out).doesNotExist();

        assertThat(CommandRun.of("convert", in, out, "--rate", 250, "--unit", "uV")
                        .exitCode())
                .isZero();
        assertThat(out).hasContent("time_s,II\n0,0.5\n0.004,-0.25\n");
    }

    @Test
    void warningsGoToStandardError() {
        var run = CommandRun.of("convert", PublicData.path("formats/wfdb/041s.hea"), folder.resolve("out.edf"));

        assertThat(run.exitCode()).isZero();
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("Warning: 041s.hea: signal ABP is in mmHg");
    }

    @Test
    void twoCardiologistsAnnotationsBecomeAMarksTable() throws IOException {
        var out = folder.resolve("marks.csv");

        var run = CommandRun.of("convert", PublicData.path("qtdb"), out, "--annotators", "q1c,q2c");

        assertThat(run.exitCode()).isZero();
        assertThat(MarksTable.read("marks.csv", Files.readAllBytes(out)).beats())
                .allMatch(beat -> beat.marks().size() == 4)
                .filteredOn(beat -> beat.marks().stream().allMatch(Mark::isPlaced))
                .hasSize(402);
    }

    @Test
    void anAecgsAuthorBecomesARefereeAndAnUnknownOneIsRefused() {
        var in = PublicData.path("formats/aecg/Example_aECG.xml");
        var out = folder.resolve("marks.csv");

        assertThat(CommandRun.of("convert", in, out, "--annotators", "Nobody").err())
                .contains("by Nobody");
        assertThat(CommandRun.of("convert", in, out, "--annotators", "Doctor John Brown,ELI250")
                        .exitCode())
                .isZero();
        assertThat(out)
                .content()
                .contains("Example_aECG,1,II,Doctor John Brown,1068,1482\nExample_aECG,1,II,ELI250,1060,1480\n");
    }

    @Test
    void anUnknownEndingOrUnitIsWrongUsage() {
        assertThat(CommandRun.of("convert", "in.csv", "out.txt").exitCode()).isEqualTo(2);
        assertThat(CommandRun.of("convert", "in.csv", "out.csv", "--unit", "mm").exitCode())
                .isEqualTo(2);
    }

    @Test
    void theRecordingIsNeverOverwritten() throws IOException {
        var in = Files.writeString(folder.resolve("in.csv"), "Time (s);II\n0;1\n0,5;2\n");

        assertThat(CommandRun.of("convert", in, in).exitCode()).isEqualTo(1);
        assertThat(in).content().startsWith("Time (s)");
    }

    @Test
    void theRecordingIsNotOverwrittenByAWfdbSignalFile() throws IOException {
        var in = Files.writeString(folder.resolve("ecg.dat"), "time_s,II\n0,1\n0.5,2\n");
        var run = CommandRun.of("convert", in, folder.resolve("ecg.hea"));
        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.err()).contains("would replace ecg.dat");
        assertThat(in).content().startsWith("time_s");
        assertThat(folder.toFile().list()).containsExactly("ecg.dat");
    }

    @Test
    void anAnnotationFileNamedAfterALeadMarksThatLead() {
        var out = folder.resolve("marks.csv");
        CommandRun.of("convert", PublicData.path("ludb/3.hea"), out, "--annotators", "v5");
        assertThat(out).content().contains("\n3,1,V5,v5,");
    }
}
