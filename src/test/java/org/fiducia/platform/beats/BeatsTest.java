package org.fiducia.platform.beats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.fiducia.testing.TestPlatform.service;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.fiducia.core.BadInputException;
import org.fiducia.core.delphi.Protocol;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.formats.signal.SignalSource;
import org.fiducia.demo.SyntheticEcg;
import org.fiducia.platform.NamedFile;
import org.fiducia.platform.recordings.Recordings;
import org.fiducia.platform.recordings.StoredRecording;
import org.fiducia.platform.studies.Display;
import org.fiducia.platform.studies.FeedbackSettings;
import org.fiducia.platform.studies.RepeatSettings;
import org.fiducia.platform.studies.Studies;
import org.fiducia.platform.studies.StudyProfile;
import org.fiducia.platform.studies.StudySettings;
import org.fiducia.testing.TestStudy;
import org.junit.jupiter.api.Test;

class BeatsTest {
    private final TestStudy study = new TestStudy(StudySettings.DEFAULT, 0, 2);
    private final Beats beats = service(Beats.class);
    private final SyntheticEcg ecg =
            SyntheticEcg.builder(11).heartRateBpm(60).wideQrs(false).build();
    private final StoredRecording recording = add("r1", ecg.recording());

    private StoredRecording add(String name, Recording signal) {
        return service(Recordings.class).add(study.actor(), study.id, name, SignalSource.of(signal));
    }

    private StoredBeat pick(double timeMs) {
        return beats.pick(study.actor(), study.id, recording.id(), timeMs, "ii");
    }

    @Test
    void aClickOnTheTWavePicksItsBeatWithTheDistanceToThePrecedingR() {
        var truth = ecg.beats().get(4);

        var placement = pick(truth.timeMs(Landmark.T_END) - 60).placement();

        assertThat(placement.anchor().toDouble()).isCloseTo(truth.rPeakMs(), within(20.0));
        assertThat(placement.rr().toDouble())
                .isCloseTo(truth.rPeakMs() - ecg.beats().get(3).rPeakMs(), within(4.0));
        assertThatThrownBy(() -> pick(truth.rPeakMs())).hasMessageContaining("already been picked");
    }

    @Test
    void aWindowAtTheRecordingsEdgeKeepsItsWidth() {
        var window = pick(ecg.beats().get(0).rPeakMs()).window();

        assertThat(window.start().toDouble()).isNotNegative();
        assertThat(window.end().minus(window.start()).toDouble()).isGreaterThanOrEqualTo(1_200);
    }

    @Test
    void withoutAnRPeakTheWindowCarriesARandomOffsetAndThereIsNoRr() {
        var flat = new Recording(1_000, List.of(new Lead("II", new double[8_000])));

        var placements = IntStream.range(0, 5)
                .mapToObj(i -> beats.pick(
                                study.actor(), study.id, add("flat-" + i, flat).id(), 4_000, "II")
                        .placement())
                .toList();

        assertThat(placements).allMatch(placement -> !placement.onRPeak() && placement.rr() == null);
        assertThat(placements.stream()
                        .map(placement -> placement.window().start())
                        .distinct())
                .hasSizeGreaterThan(1);
    }

    @Test
    void aTableOfTimesIsPickedWholeOrNotAtAll() {
        var good = "R1," + ecg.beats().get(2).rPeakMs() + ",V2\n";
        var faulty =
                NamedFile.ofText("times.csv", "record,time_ms,lead\n" + good + "r9,1000,\nr1,99000,\nr1,6000,V9\n");

        assertThatExceptionOfType(BadInputException.class)
                .isThrownBy(() -> beats.pickAll(study.actor(), study.id, faulty, Map.of()))
                .satisfies(refused -> assertThat(refused.problems())
                        .satisfiesExactly(
                                first -> assertThat(first)
                                        .startsWith("times.csv, row 3")
                                        .contains("no record \"r9\""),
                                second -> assertThat(second)
                                        .startsWith("times.csv, row 4")
                                        .contains("outside r1"),
                                third -> assertThat(third)
                                        .startsWith("times.csv, row 5")
                                        .contains("no lead V9")));
        assertThat(beats.count(study.actor(), study.id, BeatFilter.ALL)).isZero();

        beats.pickAll(study.actor(), study.id, NamedFile.ofText("times.csv", "record,time_ms,lead\n" + good), Map.of());
        assertThat(beats.ofRecording(study.actor(), study.id, recording.id()))
                .extracting(StoredBeat::lead)
                .containsExactly("V2");
    }

    @Test
    void beatsFollowTheStudysLeadUntilRoundOneFixesTheSettings() {
        var beat = pick(ecg.beats().get(2).rPeakMs());
        var studies = service(Studies.class);
        var inV5 = new StudySettings(
                Protocol.DEFAULT, "v5", Display.DEFAULT, FeedbackSettings.DEFAULT, RepeatSettings.NONE, false, false);

        studies.update(study.actor(), study.id, StudyProfile.named("Test study"), inV5, "");
        study.open();

        assertThat(beats.get(study.actor(), study.id, beat.id()).lead()).isEqualTo("V5");
        assertThatThrownBy(() -> studies.update(
                        study.actor(), study.id, StudyProfile.named("Test study"), StudySettings.DEFAULT, ""))
                .hasMessageContaining("fixed when round 1 opened");
        assertThatThrownBy(() -> beats.remove(study.actor(), study.id, beat.id()))
                .hasMessageContaining("Exclude it instead");
    }

    @Test
    void aBeatKeepsItsLeadWhereThePaperDoesNotShowTheStudysNewOne() {
        var absent = new double[ecg.recording().sampleCount()];
        Arrays.fill(absent, Double.NaN);
        var page = add(
                "page", new Recording(500, List.of(ecg.recording().lead("II").orElseThrow(), new Lead("V5", absent))));
        var beat = beats.pick(
                study.actor(), study.id, page.id(), ecg.beats().get(2).rPeakMs(), "II");

        service(Studies.class)
                .update(
                        study.actor(),
                        study.id,
                        StudyProfile.named("Test study"),
                        new StudySettings(
                                Protocol.DEFAULT,
                                "V5",
                                Display.DEFAULT,
                                FeedbackSettings.DEFAULT,
                                RepeatSettings.NONE,
                                false,
                                false),
                        "");

        assertThat(beats.get(study.actor(), study.id, beat.id()).lead()).isEqualTo("II");
    }

    @Test
    void anExcludedHeartbeatCanBePickedAnew() {
        beats.exclude(
                study.actor(), study.id, pick(ecg.beats().get(2).rPeakMs()).id(), "by mistake");

        assertThat(pick(ecg.beats().get(2).rPeakMs()).name().beat()).isEqualTo(2);
    }

    @Test
    void anExcludedBeatLeavesTheQueuesAndTheConsensus() {
        study.addBeat();
        study.addBeat();
        study.open().mark(0, 0, 0).mark(1, 0);

        beats.exclude(study.actor(), study.id, study.beats.get(1).id(), "paced");

        assertThat(study.tasks(1)).isEmpty();
        assertThat(study.close().finished()).isTrue();
        assertThat(study.release().beatCount()).isEqualTo(1);
    }

    @Test
    void aTableOfTimesInSecondsOrWithEndlessNumbersIsRefused() {
        Consumer<String> pickAll =
                table -> beats.pickAll(study.actor(), study.id, NamedFile.ofText("times.csv", table), Map.of());

        assertThatThrownBy(() -> pickAll.accept("record,time\nr1,4.5\n")).hasMessageContaining("look like seconds");
        assertThatThrownBy(() -> pickAll.accept("record,time_ms,beat\nr1,4500,2147483647\nr1,6500,\n"))
                .hasMessageContaining("numbered from 1 to");
    }
}
