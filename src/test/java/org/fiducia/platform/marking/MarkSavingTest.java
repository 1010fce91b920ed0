package org.fiducia.platform.marking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.fiducia.platform.database.schema.Tables.MARK;
import static org.fiducia.testing.TestPlatform.service;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.fiducia.core.BadInputException;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.fiducia.platform.audit.AuditEntry;
import org.fiducia.platform.audit.AuditTrail;
import org.fiducia.platform.studies.StudyAccess;
import org.fiducia.platform.tasks.Answer;
import org.fiducia.platform.tasks.MarkMethod;
import org.fiducia.testing.TestStudy;
import org.jooq.DSLContext;
import org.junit.jupiter.api.Test;
import org.springframework.transaction.support.TransactionOperations;

class MarkSavingTest {
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    private final TestStudy study = TestStudy.opened(2, 4);
    private final List<FutureTask<Integer>> saves = new ArrayList<>();

    @Test
    void savesThatShareATransactionAreEachJudgedOnTheirOwn() {
        inOneGroup(() -> {
            send(1, 0, "");
            send(2, 5_000, "");
            send(3, 0, "a \"quoted\",\n\\.\nremark 🫀");
            send(1, 7, "");
        });

        assertThat(saves.get(1)).succeedsWithin(PATIENCE).isEqualTo(1);
        assertThatThrownBy(saves.get(2)::get).hasCauseInstanceOf(BadInputException.class);
        assertThat(saves.get(3)).succeedsWithin(PATIENCE).isEqualTo(1);
        assertThatThrownBy(saves.get(4)::get).hasMessageContaining("You have saved newer marks");
        assertThat(IntStream.range(0, 4).map(referee -> study.tasks(referee).size()))
                .containsExactly(1, 1, 2, 1);
        assertThat(service(AuditTrail.class).page(study.id, "", 0, 1))
                .singleElement()
                .satisfies(entry -> assertThat(entry.actor()).startsWith("Referee 4"))
                .extracting(AuditEntry::reason)
                .isEqualTo("a \"quoted\",\n\\.\nremark 🫀");
        assertThat(service(AuditTrail.class).alterations(study.id)).isEmpty();
    }

    @Test
    void aSaveThatTheDatabaseRefusesTakesNoOtherWithIt() {
        service(DSLContext.class)
                .insertInto(
                        MARK,
                        MARK.TASK_ID,
                        MARK.REVISION,
                        MARK.LANDMARK,
                        MARK.GROUP_T_END,
                        MARK.UNSURE,
                        MARK.METHOD,
                        MARK.MADE_AT)
                .values(
                        study.taskId(1, 0),
                        1,
                        Landmark.Q_ONSET.key(),
                        false,
                        false,
                        MarkMethod.API.key(),
                        Instant.EPOCH)
                .execute();

        inOneGroup(() -> {
            send(1, 0, "");
            send(2, 0, "");
        });

        assertThatThrownBy(saves.get(1)::get).hasStackTraceContaining("mark_pkey");
        assertThat(saves.get(2)).succeedsWithin(PATIENCE).isEqualTo(1);
        assertThat(study.tasks(2)).hasSize(1);
    }

    /** While a first save waits for the study's lock, the others gather behind it. */
    private void inOneGroup(Runnable others) {
        service(TransactionOperations.class).executeWithoutResult(transaction -> {
            service(StudyAccess.class).lockAsCoordinator(study.actor(), study.id);
            var first = start(0, 0, "");
            await().atMost(PATIENCE).until(() -> isIn(first, TaskLocks.class) && isIn(first, GroupCommit.class));
            others.run();
        });
    }

    private void send(int referee, double offsetMs, String comment) {
        var thread = start(referee, offsetMs, comment);
        await().atMost(PATIENCE)
                .until(() -> isIn(thread, GroupCommit.class) && thread.getState() == Thread.State.WAITING);
    }

    private Thread start(int referee, double offsetMs, String comment) {
        var answer = new Answer(
                Map.of(
                        Landmark.Q_ONSET, new Answer.Point(Millis.of(study.qOnsetMs(0)), MarkMethod.API),
                        Landmark.T_END, new Answer.Point(Millis.of(study.tEndMs(0) + offsetMs), MarkMethod.API)),
                false,
                false,
                comment,
                Answer.Conditions.UNKNOWN);
        long taskId = study.taskId(referee, 0);
        var save = new FutureTask<>(
                () -> service(MarkSaving.class).save(study.referees.get(referee).actor(), taskId, answer, 0));
        saves.add(save);
        var thread = new Thread(save);
        thread.start();
        return thread;
    }

    private static boolean isIn(Thread thread, Class<?> type) {
        return Arrays.stream(thread.getStackTrace())
                .anyMatch(frame -> frame.getClassName().equals(type.getName()));
    }
}
