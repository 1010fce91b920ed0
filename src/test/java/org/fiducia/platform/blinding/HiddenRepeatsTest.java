package org.fiducia.platform.blinding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.fiducia.platform.database.schema.Tables.TASK;
import static org.fiducia.testing.TestPlatform.service;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.report.model.Cell;
import org.fiducia.platform.figures.Figures;
import org.fiducia.platform.marking.Marking;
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

    @Test
    void theFirstAnswerCanBeCorrectedUntilItsRepeatOpensAndIsThenOutOfSight() {
        var study = study(100, Duration.ofHours(24), 1).mark(0, 0);
        var referee = study.referees.get(0).api();
        long first = study.taskId(0, 0);
        letTimePass(study, Duration.ofHours(23));
        study.mark(0, 3);
        assertThat(queue(study))
                .extracting(RefereeTask::id, RefereeTask::revision)
                .containsExactly(tuple(first, 2));

        letTimePass(study, Duration.ofHours(25));

        assertThat(queue(study)).singleElement().matches(task -> task.id() != first && task.answer() == null);
        assertThat(referee.get("tasks/" + first + "/beat").status()).isEqualTo(409);
        assertThatThrownBy(() -> study.mark(0, 5)).hasMessageContaining("the time for changing its marks has passed");
        assertThat(study.save(
                        0, first, Map.of(Landmark.Q_ONSET, study.qOnsetMs(0) + 3, Landmark.T_END, study.tEndMs(0))))
                .as("a save whose reply was lost can be sent again")
                .isEqualTo(2);
    }

    @Test
    void anAnswerWithoutARepeatCanStillBeChanged() {
        var study = study(50, Duration.ZERO, 2).mark(0, 0).mark(1, 0);

        assertThat(queue(study)).extracting(RefereeTask::revision).containsExactly(1, 0);
    }

    @Test
    void aChangeMadeAfterTheRepeatIsLeftOutOfTheFigures() {
        var study = study(100, Duration.ofHours(24), 1).mark(0, 9, 0).mark(0, 0);
        letTimePass(study, Duration.ofHours(25));
        study.save(
                0,
                study.tasks(0).get(0).id(),
                Map.of(Landmark.Q_ONSET, study.qOnsetMs(0) - 6, Landmark.T_END, study.tEndMs(0)));
        // Turning the clock back gives the state that a stored study can be in: the first answer copied from the
        // repeat.
        letTimePass(study, Duration.ZERO);
        study.mark(0, -6);

        var section = service(Figures.class).current(study.actor(), study.id).report().sections().stream()
                .filter(each -> each.title().equals("Hidden repeats"))
                .findFirst()
                .orElseThrow();

        assertThat(section.tables().get(0).rows().get(0))
                .extracting(Cell::text)
                .startsWith("Referee 1", "QT", "1", "6.00");
    }

    private static List<RefereeTask> queue(TestStudy study) {
        return service(Marking.class)
                .queue(study.referees.get(0).actor(), study.id)
                .tasks();
    }
}
