package org.fiducia.platform.marking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fiducia.platform.database.schema.Tables.TASK;
import static org.fiducia.testing.TestPlatform.service;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.stream.IntStream;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.fiducia.platform.studies.RepeatSettings;
import org.fiducia.platform.studies.StudySettings;
import org.fiducia.testing.TestStudy;
import org.jooq.DSLContext;
import org.junit.jupiter.api.Test;

class HiddenRepeatsTest {
    private static TestStudy study(int percent, Duration washOut, int beats) {
        return new TestStudy(StudySettings.DEFAULT.with(new RepeatSettings(percent, washOut)), beats, 2).open();
    }

    private static void letTimePass(TestStudy study, Duration time) {
        service(DSLContext.class)
                .update(TASK)
                .set(TASK.ANSWERED_AT, Instant.now().minus(time))
                .where(TASK.ID.eq(study.taskId(0, 0)))
                .execute();
    }

    @Test
    void theSetShareReturnsLookingLikeAnyOtherBeat() {
        var study = study(50, Duration.ZERO, 4);
        assertThat(study.tasks(0)).hasSize(4);
        IntStream.range(0, 4).forEach(beat -> study.mark(beat, 0));

        assertThat(study.tasks(0))
                .hasSize(2)
                .allMatch(task -> task.round() == 1 && task.answer() == null && task.revision() == 0);
    }

    @Test
    void aRepeatWaitsOutItsWashOutEvenPastTheRoundAndNeverCounts() {
        var study = study(100, Duration.ofHours(24), 1).mark(0, 0, 2);
        assertThat(study.close().openRepeats()).isEqualTo(2);
        letTimePass(study, Duration.ofHours(23));
        assertThat(study.tasks(0)).isEmpty();

        letTimePass(study, Duration.ofHours(25));
        study.save(
                0,
                study.tasks(0).get(0).id(),
                Map.of(Landmark.Q_ONSET, study.qOnsetMs(0) - 50, Landmark.T_END, study.tEndMs(0)));

        assertThat(study.qOnset(0).value()).isEqualTo(Millis.of(study.qOnsetMs(0) + 1));
        assertThat(study.tasks(0)).isEmpty();
    }

    @Test
    void aRepeatIsDroppedOnceItsRefereeCouldKnowTheOthersMarks() {
        var study = study(100, Duration.ZERO, 2).mark(0, 0, 20).mark(1, 0, 0);
        study.close();
        assertThat(study.tasks(0)).extracting(task -> task.landmarks().size()).containsExactlyInAnyOrder(1, 2);

        study.remark(1, 0, 0);
        study.close();
        study.release();

        assertThat(study.tasks(0)).isEmpty();
    }
}
