package org.fiducia.scale;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fiducia.testing.TestPlatform.service;

import java.time.Duration;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fiducia.platform.blinding.RefereeTask;
import org.fiducia.platform.marking.Marking;
import org.fiducia.platform.rounds.Rounds;
import org.fiducia.platform.studies.StudyAudits;
import org.fiducia.testing.TestStudy;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Referees who save marks over HTTP at the same time, in a study with as many tasks as five have on 100,000 beats. */
class SavingBenchmark {
    private static final int WARM_UP_SAVES = 600;
    private static final int SAVES = 30;

    @ParameterizedTest
    @CsvSource({"5,10000", "50,10000"})
    void saving(int referees, int beats) {
        var study = new LargeStudy(beats, referees, false).study;
        var queues = IntStream.range(0, referees)
                .mapToObj(referee -> service(Marking.class)
                        .queue(study.referees.get(referee).actor(), study.id)
                        .tasks()
                        .iterator())
                .toList();

        report(referees + " referees, with no pause, at first", run(study, queues, SAVES, Duration.ZERO));
        run(study, queues, WARM_UP_SAVES, Duration.ZERO);
        report(referees + " referees, each saving once a second", run(study, queues, SAVES, Duration.ofSeconds(1)));
        report(referees + " referees, with no pause, warm", run(study, queues, 5 * SAVES, Duration.ZERO));

        assertThat(service(Rounds.class).progress(study.actor(), study.id))
                .as("none lost")
                .hasSize(referees)
                .allMatch(progress -> progress.answered() == WARM_UP_SAVES + 7 * SAVES);
        assertThat(service(StudyAudits.class).alterations(study.actor(), study.id))
                .isEmpty();
    }

    /** The milliseconds that each save took, in ascending order. */
    private static double[] run(TestStudy study, List<Iterator<RefereeTask>> queues, int saves, Duration meanPause) {
        var body = "{'q_onset_ms': " + study.qOnsetMs(0) + ", 't_end_ms': " + study.tEndMs(0) + "}";
        var sittings = IntStream.range(0, queues.size())
                .mapToObj(referee -> CompletableFuture.supplyAsync(
                        () -> {
                            var random = new SplittableRandom(referee);
                            return DoubleStream.generate(() -> {
                                        LockSupport.parkNanos((long) (2 * random.nextDouble() * meanPause.toNanos()));
                                        long start = System.nanoTime();
                                        assertThat(study.referees
                                                        .get(referee)
                                                        .api()
                                                        .put(
                                                                "tasks/"
                                                                        + queues.get(referee)
                                                                                .next()
                                                                                .id() + "/marks",
                                                                body)
                                                        .status())
                                                .isEqualTo(200);
                                        return (System.nanoTime() - start) / 1e6;
                                    })
                                    .limit(saves)
                                    .toArray();
                        },
                        task -> new Thread(task).start()))
                .toList();
        return sittings.stream()
                .map(CompletableFuture::join)
                .flatMapToDouble(Arrays::stream)
                .sorted()
                .toArray();
    }

    private static void report(String what, double[] sortedMs) {
        System.out.printf(
                Locale.ROOT,
                "%-44s median %6.1f ms, 95th percentile %6.1f ms%n",
                what,
                sortedMs[sortedMs.length / 2],
                sortedMs[(int) (sortedMs.length * 0.95)]);
    }
}
