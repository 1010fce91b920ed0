package org.fiducia.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fiducia.core.ecg.Landmark.Q_ONSET;
import static org.fiducia.core.ecg.Landmark.T_END;
import static org.fiducia.core.ecg.Landmark.T_PEAK;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.fiducia.core.archive.ArchiveCheck;
import org.fiducia.core.delphi.Protocol;
import org.fiducia.core.delphi.Tolerance;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.formats.annotation.AnnotationFiles;
import org.fiducia.demo.SyntheticEcg;
import org.fiducia.platform.studies.StudySettings;
import org.fiducia.testing.Api;
import org.fiducia.testing.TestStudy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TPeakStudyTest {
    private static final StudySettings WITH_T_PEAK =
            StudySettings.DEFAULT.with(Protocol.DEFAULT.withTolerance(T_PEAK, Tolerance.ofMs(10, 20)));

    @Test
    void theTPeakGoesThroughTheRoundsIntoTheReleaseAndItsScores(@TempDir Path folder) throws IOException {
        var study = new TestStudy(WITH_T_PEAK, 1, 3).open();
        double onsetMs = 2 * Math.floor(study.qOnsetMs(0) / 2);
        double[] peaksMs = {onsetMs + 316, onsetMs + 320, onsetMs + 360};
        for (int referee = 0; referee < 3; referee++) {
            study.save(
                    referee,
                    study.taskId(referee, 0),
                    Map.of(Q_ONSET, onsetMs, T_PEAK, peaksMs[referee], T_END, onsetMs + 400));
        }
        study.close();
        var outlier = study.referees.get(2).api();
        var task = outlier.get("studies/" + study.id + "/tasks").json().get(0);
        assertThat(task.get("landmarks").toString()).isEqualTo("[\"t_peak\"]");
        var marks = "tasks/" + task.get("id") + "/marks";
        assertThat(outlier.put(marks, "{'t_peak_ms': " + (onsetMs + 410) + "}").text())
                .contains("must come after T peak");
        assertThat(outlier.put(marks, "{'t_peak_ms': " + (onsetMs + 324) + "}").status())
                .isEqualTo(200);
        study.close();

        var release = "releases/" + study.release().id();

        var api = study.coordinator.api();
        var row = api.get(release + "/reference.json").json().at("/reference/0");
        assertThat(row.get("t_peak_ms").asDouble()).isEqualTo(onsetMs + 320);
        assertThat(row.get("t_peak_round").asInt()).isEqualTo(2);
        assertThat(row.get("tpeak_tend_ms").asDouble()).isEqualTo(80);
        assertZipHasTPeak(
                Files.write(
                        folder.resolve("release.zip"),
                        api.get(release + "/release.zip").bytes()),
                onsetMs + 320);
        var entry = "record,q_onset_ms,t_peak_ms,t_end_ms\ncase-1,%s,%s,%s\n"
                .formatted(onsetMs, onsetMs + 325, onsetMs + 402);
        var submitted = api.send("POST", release + "/submissions", "text/csv", entry)
                .response()
                .headers()
                .firstValue("Location")
                .orElseThrow();
        var stored = api.get(submitted.substring("/api/v1/".length())).json();
        assertThat(stored.at("/t_peak/bias_ms").asDouble()).isEqualTo(5);
        assertThat(stored.at("/tpeak_tend/bias_ms").asDouble()).isEqualTo(-3);
    }

    @Test
    void theRulerPlacesACaliperOnTheTPeakOnlyWhereTheStudyMarksIt() {
        var ecg = SyntheticEcg.builder(32)
                .heartRateBpm(60)
                .tWave(SyntheticEcg.TWave.UPRIGHT)
                .noise(SyntheticEcg.Noise.NONE)
                .build();
        var signal = ecg.recording();
        var lead = signal.lead("II").orElseThrow();
        int highest = signal.sampleAt(ecg.beats().get(2).timeMs(T_END));
        for (int sample = signal.sampleAt(ecg.beats().get(2).rPeakMs() + 100);
                sample < signal.sampleAt(ecg.beats().get(2).timeMs(T_END));
                sample++) {
            highest = lead.millivoltsAt(sample) > lead.millivoltsAt(highest) ? sample : highest;
        }

        assertThat(calipers(WITH_T_PEAK, ecg).get("t_peak").asDouble()).isCloseTo(signal.timeMs(highest), within(8.0));
        assertThat(calipers(StudySettings.DEFAULT, ecg).fieldNames())
                .toIterable()
                .containsExactlyInAnyOrder("q_onset", "t_end");
    }

    @Test
    void anImportStoresTPeaksOnlyWhereTheStudyMarksThem() {
        var with = new TestStudy(WITH_T_PEAK, 1, 0);
        var without = new TestStudy(StudySettings.DEFAULT, 1, 0);

        assertThat(importMarks(with, String.valueOf(with.qOnsetMs(0) + 320)).status())
                .isEqualTo(200);
        assertThat(importMarks(without, "flat").status()).isEqualTo(200);

        assertThat(with.consensus().beats().get(0).value(T_PEAK)).contains(Millis.of(with.qOnsetMs(0) + 320));
        assertThat(without.consensus().beats().get(0).outcomes()).containsOnlyKeys(Q_ONSET, T_END);
    }

    private static void assertZipHasTPeak(Path zip, double peakMs) throws IOException {
        assertThat(ArchiveCheck.of(zip).alterations()).isEmpty();
        try (var inside = FileSystems.newFileSystem(zip)) {
            var wfdb =
                    AnnotationFiles.readWfdb("case-1.ref", Files.readAllBytes(inside.getPath("wfdb/case-1.ref")), 500);
            var aecg = AnnotationFiles.readAecg(
                    Files.copy(inside.getPath("aecg/case-1.xml"), zip.resolveSibling("case-1.xml")));
            assertThat(wfdb.get(0).mark(T_PEAK)).contains(Millis.of(peakMs));
            assertThat(aecg.get(0).beats().get(0).mark(T_PEAK)).contains(Millis.of(peakMs));
        }
    }

    private static JsonNode calipers(StudySettings settings, SyntheticEcg ecg) {
        var study = new TestStudy(settings.withCalipers(true), 0, 2);
        study.addBeat(ecg);
        study.open();
        return study.referees
                .get(0)
                .api()
                .get("tasks/" + study.taskId(0, 0) + "/beat")
                .json()
                .get("calipers");
    }

    private static Api.Reply importMarks(TestStudy study, String tPeak) {
        var times = study.qOnsetMs(0) + "," + tPeak + "," + study.tEndMs(0);
        var table = "record,referee,q_onset_ms,t_peak_ms,t_end_ms\ncase-1,A," + times + "\ncase-1,B," + times + "\n";
        return study.coordinator.api().send("POST", "studies/" + study.id + "/marks", "text/csv", table);
    }
}
