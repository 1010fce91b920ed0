package org.fiducia.platform.work;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.fiducia.core.BadInputException;
import org.fiducia.platform.Refusal;
import org.fiducia.testing.LogLines;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class WorkRunnerTest {
    private static final Duration LIMIT = Duration.ofSeconds(30);

    private final WorkRunner runner = new WorkRunner();
    private final CompletableFuture<String> gate = new CompletableFuture<>();

    @AfterEach
    void stop() {
        gate.complete("open");
        runner.close();
    }

    @Test
    void aFailureIsLoggedThoughNobodyAsksForTheResult() {
        try (var log = new LogLines(WorkRunner.class)) {
            runner.start(progress -> {
                throw new IllegalStateException("the disk is full");
            });

            await().atMost(LIMIT).until(() -> log.lines().contains("ERROR Long work failed: the disk is full"));
        }
    }

    @Test
    void aRefusalReachesTheCallerAsItWasThrownAndItsTextStaysOutOfTheLog() {
        try (var log = new LogLines(WorkRunner.class)) {
            var work = runner.start(progress -> {
                throw new BadInputException("Jane Doe.csv is empty.");
            });

            assertThatThrownBy(work::result)
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("Jane Doe");
            assertThat(log.lines()).noneMatch(line -> line.contains("Jane Doe"));
        }
    }

    @Test
    void workBeyondTheLimitWaitsAndWorkBeyondTheQueueIsRefused() {
        var all = IntStream.range(0, WorkRunner.MAX_RUNNING + WorkRunner.MAX_WAITING)
                .mapToObj(i -> runner.start(progress -> {
                    progress.atItem("case", 1, 4);
                    return gate.join();
                }))
                .toList();
        await().atMost(LIMIT)
                .until(() -> all.stream()
                                .filter(work -> work.step().equals(new Work.Step("case (2 of 4)", 0.25)))
                                .count()
                        == WorkRunner.MAX_RUNNING);

        assertThat(all)
                .filteredOn(work -> work.step().text().startsWith("Waiting"))
                .hasSize(WorkRunner.MAX_WAITING);
        assertThatThrownBy(() -> runner.start(progress -> "one more"))
                .isInstanceOfSatisfying(
                        Refusal.class, refusal -> assertThat(refusal.kind()).isEqualTo(Refusal.Kind.BUSY));
        gate.complete("open");
        assertThat(all).extracting(Work::result).containsOnly("open");
    }

    @Test
    void workDoesItsOwnForkedPartWhenAllThreadsAreTaken() {
        IntStream.range(1, WorkRunner.MAX_RUNNING).forEach(i -> runner.start(progress -> gate.join()));

        var work = runner.start(progress -> runner.fork(Thread::currentThread).get() == Thread.currentThread());

        assertThat(work.await(LIMIT)).isTrue();
        assertThat(work.result()).isTrue();
    }

    @Test
    void aPageWaitsForItsTurnButOnlyUntilTheNextStepOfLongerWork() {
        var events = new CopyOnWriteArrayList<String>();
        var step = new CompletableFuture<String>();
        IntStream.range(1, WorkRunner.MAX_PAGES_AT_ONCE)
                .forEach(i -> runner.start(progress -> runner.onPage(() -> {
                    events.add("held");
                    return gate.join();
                })));
        var trial = runner.start(progress -> runner.onPages(progress, steps -> {
            events.add("held");
            steps.at(step.join(), 0.5);
            return events.add("second page");
        }));
        await().atMost(LIMIT).until(() -> events.size() == WorkRunner.MAX_PAGES_AT_ONCE);
        var referee = new Thread(() -> runner.onPage(() -> events.add("referee")));
        referee.start();
        await().atMost(LIMIT).until(() -> referee.getState() == Thread.State.WAITING);

        step.complete("Next page");
        trial.result();

        assertThat(events).endsWith("referee", "second page");
    }

    @Test
    void stoppingRefusesTheWorkThatStillWaits() {
        IntStream.range(0, WorkRunner.MAX_RUNNING).forEach(i -> runner.start(progress -> gate.join()));
        var waiting = runner.start(progress -> "never");

        runner.close();

        assertThatThrownBy(waiting::result).hasMessageContaining("The server is stopping");
    }
}
