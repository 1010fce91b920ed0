package org.fiducia.platform.blinding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fiducia.testing.TestPlatform.service;

import java.util.List;
import org.fiducia.core.formats.signal.SignalSource;
import org.fiducia.platform.beats.Beats;
import org.fiducia.platform.members.Members;
import org.fiducia.platform.recordings.Recordings;
import org.fiducia.platform.studies.Role;
import org.fiducia.platform.studies.StudySettings;
import org.fiducia.testing.Person;
import org.fiducia.testing.TestStudy;
import org.junit.jupiter.api.Test;

/** Two studies that come to share a heartbeat after one person has become a referee of one and a coordinator of the other. */
class RoleSeparationTest {
    private final TestStudy refereed = new TestStudy(StudySettings.DEFAULT, 2, 2);
    private final TestStudy coordinated = new TestStudy(StudySettings.DEFAULT, 0, 0);
    private final Person both = refereed.referees.get(0);

    RoleSeparationTest() {
        service(Members.class)
                .add(coordinated.actor(), coordinated.id, both.account().username(), Role.COORDINATOR, null, "");
    }

    @Test
    void anotherHeartbeatOfTheSameRecordingDoesNotCount() {
        var ecg = refereed.ecgs.get(0);
        var recording = service(Recordings.class)
                .add(coordinated.actor(), coordinated.id, "same", SignalSource.of(ecg.recording()));
        service(Beats.class)
                .pick(
                        coordinated.actor(),
                        coordinated.id,
                        recording.id(),
                        ecg.beats().get(3).rPeakMs(),
                        "II");

        refereed.open().mark(0, 0);

        assertThat(refereed.tasks(0)).hasSize(1);
    }

    @Test
    void roundOneDoesNotOpenWithThatPersonOnThePanel() {
        coordinated.addBeat(refereed.ecgs.get(0));

        assertThatThrownBy(refereed::open)
                .hasMessageStartingWith("Referee 1 is or was a coordinator")
                .hasMessageContaining("Withdraw or replace");
    }

    @Test
    void inARoundThatIsOpenTheyCanNeitherSeeNorMarkTheSharedBeat() {
        refereed.open();
        coordinated.addBeat(refereed.ecgs.get(0));
        var shared = "tasks/" + refereed.taskId(0, 0);

        assertThat(List.of(
                        both.api().get("studies/" + refereed.id + "/queue"),
                        both.api().get(shared + "/beat"),
                        both.api().put(shared + "/marks", "{}")))
                .allSatisfy(
                        reply -> assertThat(reply.text()).contains("\"status\":403", "you cannot mark these blind"));
        assertThat(refereed.tasks(1)).hasSize(2);
    }
}
