package org.fiducia.platform.rounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.fiducia.testing.TestPlatform.service;

import java.util.List;
import java.util.Map;
import org.fiducia.core.delphi.Protocol;
import org.fiducia.core.delphi.Status;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.fiducia.platform.blinding.RefereeTask;
import org.fiducia.platform.figures.Figures;
import org.fiducia.platform.marking.Marking;
import org.fiducia.platform.releases.ReleaseFile;
import org.fiducia.platform.releases.Releases;
import org.fiducia.platform.studies.Studies;
import org.fiducia.platform.studies.StudyProfile;
import org.fiducia.platform.studies.StudySettings;
import org.fiducia.platform.tasks.ShownFeedback;
import org.fiducia.testing.TestStudy;
import org.junit.jupiter.api.Test;

class ProgramRoundsTest {
    private final ProgramRounds programRounds = service(ProgramRounds.class);
    private final Releases releases = service(Releases.class);
    private final TestStudy study = TestStudy.opened(2, 2).mark(0, 0, 0).mark(1, 0, 0);

    /** Its Q-onset lies so far from the panel's on the first beat, and 6 ms, which is D1, on the second. */
    private Program program(String name, double offsetMs) {
        return new Program(
                name,
                Map.of(
                        study.beats.get(0).name(), Map.of(Landmark.Q_ONSET, Millis.of(study.qOnsetMs(0) + offsetMs)),
                        study.beats.get(1).name(), Map.of(Landmark.Q_ONSET, Millis.of(study.qOnsetMs(1) + 6))));
    }

    @Test
    void itNeedsAReleaseAndAValueBeyondD1() {
        study.close();
        assertThatThrownBy(() -> programRounds.open(study.actor(), study.id, List.of(program("far", 20))))
                .hasMessageContaining("No released value");
        study.release();
        assertThatThrownBy(() -> programRounds.open(study.actor(), study.id, List.of(program("near", 2))))
                .hasMessageContaining("No released value");
    }

    @Test
    void thePanelSeesTheProgramsMedianIsBlindAgainAndTheNextReleaseNamesThem() {
        study.close();
        service(Studies.class)
                .update(study.actor(), study.id, new StudyProfile("Open", "", true), StudySettings.DEFAULT, "");
        var first = study.release();
        var referee = study.referees.get(0).actor();
        var programs = List.of(program("alpha", 8), program("beta", 12), program("gamma", 40));
        assertThat(service(Figures.class).forOwnMarks(referee, study.id)).isPresent();
        assertThat(programRounds.preview(study.actor(), study.id, programs))
                .containsExactly(entry(Landmark.Q_ONSET, 1L));

        programRounds.open(study.actor(), study.id, programs);

        assertThat(study.tasks(0))
                .singleElement()
                .extracting(RefereeTask::round)
                .isEqualTo(4);
        assertThat(service(Marking.class)
                        .showFeedback(referee, study.taskId(0, 0))
                        .landmarks())
                .containsExactly(new ShownFeedback(
                        "q_onset", "programs", Millis.of(study.qOnsetMs(0) + 12).toDecimal(), List.of()));
        assertThatThrownBy(() -> releases.file(referee, first.id(), ReleaseFile.CSV))
                .hasMessageContaining("You are refereeing");
        assertThat(service(Figures.class).forOwnMarks(referee, study.id)).isEmpty();
        assertThatThrownBy(study::release).hasMessageContaining("Close round 4 first");

        study.remark(0, 0, 4);
        study.remark(1, 0, 6);
        assertThat(study.close().finished()).isTrue();
        var second = study.release();

        assertThat(study.qOnset(0).value()).isEqualTo(Millis.of(study.qOnsetMs(0) + 5));
        assertThat(releases.file(referee, second.id(), ReleaseFile.JSON).text()).contains("alpha", "beta", "gamma");
        assertThat(releases.file(referee, first.id(), ReleaseFile.JSON).text()).doesNotContain("alpha");
    }

    /** A ruling would store the open round's verdict, which could be ruled on in turn and then be overtaken by a mark. */
    @Test
    void aBeatIsNotRuledOnWhileItIsMarkedAgain() {
        var disputed = new TestStudy(StudySettings.DEFAULT.with(Protocol.DEFAULT.withRounds(1)), 1, 2)
                .open()
                .mark(0, 0, 20);
        var beat = disputed.beats.get(0);
        disputed.close();
        disputed.release();
        var late = Map.of(beat.name(), Map.of(Landmark.T_END, Millis.of(disputed.tEndMs(0) + 60)));
        programRounds.open(disputed.actor(), disputed.id, List.of(new Program("late", late)));
        Runnable rule = () -> service(Adjudications.class)
                .adjudicate(
                        disputed.actor(),
                        disputed.id,
                        beat.id(),
                        Landmark.Q_ONSET,
                        Millis.of(disputed.qOnsetMs(0)),
                        "notch");

        assertThatThrownBy(rule::run).hasMessageContaining("after the last round has closed");
        disputed.close();
        rule.run();

        assertThat(disputed.qOnset(0).status()).isEqualTo(Status.ADJUDICATED);
    }
}
