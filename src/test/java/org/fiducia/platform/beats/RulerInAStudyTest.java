package org.fiducia.platform.beats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fiducia.testing.TestPlatform.service;

import java.util.List;
import java.util.Map;
import org.fiducia.core.delineation.Ruler;
import org.fiducia.core.delineation.RulerVersion;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.formats.signal.SignalSource;
import org.fiducia.demo.SyntheticEcg;
import org.fiducia.platform.figures.Figures;
import org.fiducia.platform.marking.Marking;
import org.fiducia.platform.recordings.Recordings;
import org.fiducia.platform.studies.StudySettings;
import org.fiducia.platform.work.Progress;
import org.fiducia.testing.TestStudy;
import org.junit.jupiter.api.Test;

class RulerInAStudyTest {
    private final Marking marking = service(Marking.class);

    @Test
    void aBeatIsProposedForEachRecordingWithoutOneAndPickedOnlyWhenConfirmed() {
        var study = new TestStudy(StudySettings.DEFAULT, 1, 0);
        var ecg = SyntheticEcg.of(31);
        service(Recordings.class).add(study.actor(), study.id, "fresh", SignalSource.of(ecg.recording()));
        service(Recordings.class)
                .add(
                        study.actor(),
                        study.id,
                        "flat",
                        SignalSource.of(new Recording(500, List.of(new Lead("II", new double[5_000])))));
        var beats = service(Beats.class);

        var outcome = service(BeatProposals.class).propose(study.actor(), study.id, Progress.IGNORED);

        assertThat(outcome.failures()).singleElement().asString().startsWith("flat has no beat");
        assertThat(outcome.proposals())
                .singleElement()
                .satisfies(proposal ->
                        assertThat(ecg.beats()).anyMatch(beat -> Math.abs(beat.rPeakMs() - proposal.timeMs()) < 30));
        assertThat(beats.count(study.actor(), study.id, BeatFilter.ALL)).isEqualTo(1);
        beats.confirm(study.actor(), study.id, outcome.proposals());
        assertThat(beats.page(study.actor(), study.id, new BeatFilter("fresh", null), 0, 9))
                .singleElement()
                .matches(beat -> beat.placement().rr() != null);
    }

    @Test
    void aBeatIsProposedForAGroupTEndWhereTheMeasuringLeadHasNoTWave() {
        var study = new TestStudy(StudySettings.DEFAULT, 0, 0);
        var ecg = SyntheticEcg.builder(33).noise(SyntheticEcg.Noise.NONE).build();
        var signal = ecg.recording();
        var complexes = new double[signal.sampleCount()];
        for (var beat : ecg.beats()) {
            int from = signal.sampleAt(beat.timeMs(Landmark.Q_ONSET));
            int to = signal.sampleAt(beat.timeMs(Landmark.QRS_END));
            System.arraycopy(signal.lead("II").orElseThrow().millivolts(), from, complexes, from, to - from);
        }
        var flat = new Recording(
                signal.rateHz(),
                List.of(new Lead("II", complexes), signal.lead("V2").orElseThrow()));
        service(Recordings.class).add(study.actor(), study.id, "flat T", SignalSource.of(flat));

        var outcome = service(BeatProposals.class).propose(study.actor(), study.id, Progress.IGNORED);

        assertThat(Ruler.inLead(flat, "II").bestBeat()).isEmpty();
        assertThat(outcome.proposals()).singleElement().matches(BeatProposals.Proposal::lowTWave);
    }

    @Test
    void refereesGetNoCalipersUnlessTheStudyAsks() {
        var study = TestStudy.opened(1, 2);

        assertThat(marking.beat(study.referees.get(0).actor(), study.taskId(0, 0))
                        .calipers()
                        .times())
                .isEmpty();
    }

    @Test
    void calipersStartOnlyFirstMarksAndTheShareThatWasMovedIsReported() {
        var study = new TestStudy(StudySettings.DEFAULT.withCalipers(true), 0, 2);
        var ecg = SyntheticEcg.builder(32)
                .heartRateBpm(60)
                .tWave(SyntheticEcg.TWave.UPRIGHT)
                .noise(SyntheticEcg.Noise.NONE)
                .build();
        study.addBeat(ecg);
        var calipers = marking.beat(study.open().referees.get(0).actor(), study.taskId(0, 0))
                .calipers();
        double qOnsetMs = calipers.times().get(Landmark.Q_ONSET).toDouble();
        double tEndMs = calipers.times().get(Landmark.T_END).toDouble();
        assertThat(qOnsetMs).isCloseTo(ecg.beats().get(2).timeMs(Landmark.Q_ONSET), within(20.0));
        assertThat(calipers.qtDoubt().toDouble())
                .isBetween(
                        Math.abs(tEndMs
                                - qOnsetMs
                                - (ecg.beats().get(2).timeMs(Landmark.T_END)
                                        - ecg.beats().get(2).timeMs(Landmark.Q_ONSET))),
                        26.0);

        study.save(0, study.taskId(0, 0), Map.of(Landmark.Q_ONSET, qOnsetMs, Landmark.T_END, tEndMs));
        study.save(1, study.taskId(1, 0), Map.of(Landmark.Q_ONSET, qOnsetMs - 10, Landmark.T_END, tEndMs));
        study.close();

        assertThat(marking.beat(study.referees.get(0).actor(), study.taskId(0, 0))
                        .calipers()
                        .times())
                .isEmpty();
        var section = service(Figures.class).current(study.actor(), study.id).report().sections().stream()
                .filter(each -> each.title().equals("Calipers"))
                .findFirst()
                .orElseThrow();
        assertThat(section.paragraphs()).contains("They were placed by ruler " + RulerVersion.CURRENT + ".");
        assertThat(section.tables().get(0).rows().get(2))
                .extracting(cell -> cell.text().replace('−', '-'))
                .containsExactly("Q-onset", "All referees", "2", "1", "50.00%", "-10.00");
    }
}
