package org.fiducia.core.formats.signal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.formats.signal.Survey.PassedOver;
import org.fiducia.testing.PublicData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderSearchTest {
    @Test
    void recordsAreNamedByTheirPathBelowTheFolder() {
        assertThat(SignalFiles.find(PublicData.path("ptb")))
                .extracting(RecordFile::name)
                .hasSize(16)
                .startsWith("patient001/s0010_re");
    }

    @Test
    void annotationFilesBelongToTheirRecords() {
        var survey = SignalFiles.survey(PublicData.path("qtdb"));

        assertThat(survey.records()).hasSize(43);
        assertThat(survey.passedOver()).isEmpty();
    }

    @Test
    void everyOtherFileGetsAReason(@TempDir Path folder) throws IOException {
        var recording = new Recording(500, List.of(new Lead("II", new double[] {0, 1})));
        SignalFiles.write(recording, folder.resolve("a/one.hea"));
        SignalFiles.write(recording, folder.resolve("a/one.csv"));
        SignalFiles.write(recording, folder.resolve("two.csv"));
        Files.copy(folder.resolve("a/one.dat"), folder.resolve("lost.dat"));
        Files.writeString(folder.resolve("marks.csv"), "record,referee,q_onset_ms,t_end_ms\ntwo,A,1,2\n");
        Files.writeString(folder.resolve(".DS_Store"), "");

        var survey = SignalFiles.survey(folder);

        assertThat(survey.records()).extracting(RecordFile::name).containsExactly("a/one", "two");
        assertThat(survey.passedOver())
                .extracting(PassedOver::reason)
                .satisfiesExactly(
                        twice -> assertThat(twice).contains("a/one.csv", "is read from a/one.hea"),
                        lost -> assertThat(lost).contains("without its header, lost.hea"),
                        marks -> assertThat(marks).contains("marks.csv: this is not a recording"));
        assertThat(SignalFiles.read(folder.resolve("a/one.dat"))).isEqualTo(recording);
    }

    @Test
    void aNumberAtTheEndOfANameIsNotAnExtension(@TempDir Path folder) throws IOException {
        for (var name : List.of("1.2.840.1", "1.2.840.2")) {
            Files.writeString(folder.resolve(name), "time_s,II\n0,1\n0.002,2\n");
        }
        assertThat(SignalFiles.find(folder)).extracting(RecordFile::name).containsExactly("1.2.840.1", "1.2.840.2");
    }
}
