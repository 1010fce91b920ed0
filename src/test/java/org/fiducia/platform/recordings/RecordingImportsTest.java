package org.fiducia.platform.recordings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.tuple;
import static org.fiducia.testing.TestPlatform.service;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.fiducia.core.BadInputException;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.formats.signal.SignalFiles;
import org.fiducia.core.formats.signal.SignalFormat;
import org.fiducia.core.formats.signal.SignalOptions;
import org.fiducia.core.formats.signal.SignalSource;
import org.fiducia.core.formats.signal.VoltageUnit;
import org.fiducia.demo.SyntheticEcg;
import org.fiducia.platform.recordings.RecordingImports.Result;
import org.fiducia.platform.studies.StudySettings;
import org.fiducia.platform.work.Progress;
import org.fiducia.testing.TestStudy;
import org.fiducia.ui.parts.FailureMessages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordingImportsTest {
    private final TestStudy study = new TestStudy(StudySettings.DEFAULT, 0, 0);
    private final Recordings recordings = service(Recordings.class);
    private final Recording signal = SyntheticEcg.builder(7).seconds(20).build().recording();

    @TempDir
    Path folder;

    private List<Result> store() {
        return service(RecordingImports.class)
                .store(study.actor(), study.id, folder, SignalOptions.NONE, Progress.IGNORED);
    }

    @Test
    void aCutOffFileIsRefusedByNameAndTheRestIsStored() throws IOException {
        SignalFiles.write(signal, folder.resolve("whole.hea"));
        SignalFiles.write(signal, folder.resolve("cut.hea"));
        Files.write(folder.resolve("cut.dat"), Arrays.copyOf(Files.readAllBytes(folder.resolve("cut.dat")), 100_000));
        Files.writeString(folder.resolve("notes.txt"), "not a signal");

        var results = store();

        assertThat(results)
                .extracting(Result::name, Result::accepted)
                .containsExactly(tuple("cut", false), tuple("notes.txt", false), tuple("whole", true));
        assertThat(results.get(0).sentences().get(0)).contains("cut.dat").doesNotContain(folder.toString());
        assertThat(recordings.count(study.actor(), study.id)).isEqualTo(1);
    }

    @Test
    void aZipsRecordsKeepTheirFoldersAndTheSameNameTwiceIsRefused() throws IOException {
        try (var zip = new ZipOutputStream(Files.newOutputStream(folder.resolve("all.zip")))) {
            for (var file : SignalFiles.toBytes(signal, SignalFormat.WFDB, "r1").entrySet()) {
                zip.putNextEntry(new ZipEntry("ward/" + file.getKey()));
                zip.write(file.getValue());
            }
        }

        assertThat(store()).extracting(Result::name, Result::accepted).containsExactly(tuple("ward/r1", true));
        assertThat(store().get(0).sentences())
                .containsExactly("ward/r1: the study already has a recording of this name.");
    }

    @Test
    void anAnswerForOneTableDoesNotRescaleAnother() throws IOException {
        Files.writeString(folder.resolve("bare.csv"), "II\n0\n1000\n");
        Files.writeString(folder.resolve("own.csv"), "time_s,II\n0,0\n0.004,1\n");
        var answers = SignalOptions.NONE.withRateHz(500).withUnit(VoltageUnit.MICROVOLT);

        service(RecordingImports.class).store(study.actor(), study.id, folder, answers, Progress.IGNORED);

        assertThat(recordings.page(study.actor(), study.id, 0, 2))
                .extracting(each -> recordings
                        .stretch(study.actor(), study.id, each.recording().id(), "II", 0, 4)
                        .trace())
                .extracting(Trace::rateHz, trace -> trace.leads().get(0).microvolts())
                .containsExactly(tuple(500.0, List.of(0, 1000)), tuple(250.0, List.of(0, 1000)));
    }

    @Test
    void samplesReadBackAcrossChunksWithTheirGaps() {
        var ramp = IntStream.range(0, 10_000)
                .mapToDouble(i -> i == 4_097 ? Double.NaN : i / 1000.0)
                .toArray();
        var source =
                SignalSource.of(new Recording(500, List.of(new Lead("I", new double[10_000]), new Lead("II", ramp))));
        var stored = recordings.add(study.actor(), study.id, "ramp", source);

        var trace = recordings
                .stretch(study.actor(), study.id, stored.id(), "II", 8_188, 8_196)
                .trace();

        assertThat(trace.firstSample()).isEqualTo(4_094);
        assertThat(trace.leads().get(1).microvolts()).containsExactly(4_094, 4_095, 4_096, null, 4_098);
        assertThat(trace.outline()).startsWith(0, 9).endsWith(9_990, 9_999);
    }

    @Test
    void anUploadedFileStaysInsideItsFolder() throws IOException {
        try (var upload = new UploadFolder()) {
            upload.add("../../outside.csv", new ByteArrayInputStream(new byte[1]));

            assertThat(upload.path().resolve("outside.csv")).exists();
            assertThatThrownBy(() -> upload.add("outside.csv", new ByteArrayInputStream(new byte[1])))
                    .hasMessageContaining("already in this upload");
            assertThatThrownBy(() -> upload.add("..", new ByteArrayInputStream(new byte[1])))
                    .isInstanceOf(BadInputException.class);
        }
    }

    @Test
    void namesThatATableWouldTakeForOneAreOneWhateverTheirAlphabet() {
        var source = SignalSource.of(signal.slice(0, 2));
        recordings.add(study.actor(), study.id, "Ünal", source);
        recordings.add(study.actor(), study.id, "Önal", source);

        assertThatThrownBy(() -> recordings.add(study.actor(), study.id, "ünal", source))
                .hasMessageContaining("already has a recording of this name");
    }

    @Test
    void aFailureHalfWaySaysHowManyWereStored() throws IOException {
        for (var name : List.of("a", "b", "c")) {
            SignalFiles.write(signal.slice(0, 10), folder.resolve(name + ".csv"));
        }
        Progress failsAtTheThird = (step, share) -> {
            if (step.startsWith("c")) {
                throw new IllegalStateException("a fault of the server");
            }
        };

        var failure = catchThrowable(() -> service(RecordingImports.class)
                .store(study.actor(), study.id, folder, SignalOptions.NONE, failsAtTheThird));

        assertThat(recordings.count(study.actor(), study.id)).isEqualTo(2);
        assertThat(FailureMessages.logAndDescribe(failure))
                .endsWith("Before that, 2 recordings were added. The rest were not.")
                .doesNotContain("a fault", "nothing was changed");
    }
}
