package org.fiducia.platform.scans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.fiducia.platform.database.schema.Tables.RECORDING;
import static org.fiducia.platform.database.schema.Tables.SCAN;
import static org.fiducia.platform.database.schema.Tables.SCHEDULED_TASKS;
import static org.fiducia.testing.TestPlatform.service;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.fiducia.platform.jobs.JobRunner;
import org.fiducia.platform.work.Progress;
import org.fiducia.testing.TestPlatform;
import org.fiducia.testing.TestScans;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;
import org.springframework.transaction.support.TransactionTemplate;

/** Two worker processes share a study's pages, and one is killed in the middle of a page. The server takes no jobs meanwhile. */
final class KilledWorker {
    private final TestScans paper = new TestScans(0);
    private final DSLContext sql = service(DSLContext.class);
    private final Condition ours = SCAN.STUDY_ID.eq(paper.id);

    /** Given the name under which the dead worker holds its job. */
    private final Consumer<String> afterKill;

    KilledWorker(Consumer<String> afterKill) {
        this.afterKill = afterKill;
    }

    void showsEachPageStoredOnce(int pages, int pagesBeforeKill) throws IOException {

        TestScans.stopJobs();
        var victim = worker();
        var survivor = worker();
        try {
            awaitReady(victim);
            awaitReady(survivor);
            long start = System.nanoTime();
            IntStream.range(0, pagesBeforeKill).forEach(this::upload);
            paper.awaitJobs();
            long orphan = killMidPage(victim, IntStream.range(pagesBeforeKill, pages));
            afterKill.accept(JobRunner.nameOf(victim.pid()));
            var scans = paper.awaitJobs();
            System.out.printf(Locale.ROOT, "%d pages in %.0f s%n", pages, (System.nanoTime() - start) / 1e9);

            assertThat(sql.fetchValue(SCAN.ATTEMPTS, SCAN.ID.eq(orphan)))
                    .as("the killed worker's page was begun twice")
                    .isEqualTo(2);
            assertThat(scans)
                    .hasSize(pages)
                    .as("queued once, and stored once")
                    .allMatch(scan -> scan.state() == ScanState.REVIEW && scan.revision() == 2);
            assertThat(service(ScanReviews.class).acceptAbove(paper.coordinator, paper.id, 0, Progress.IGNORED))
                    .isEqualTo(pages);
            assertThat(sql.fetchValues(RECORDING.SHA256, RECORDING.STUDY_ID.eq(paper.id)))
                    .hasSize(pages)
                    .doesNotHaveDuplicates();
        } finally {
            victim.destroyForcibly();
            survivor.destroyForcibly().onExit().join();
            service(JobRunner.class).start();
        }
    }

    /** No result can be stored while the lock is held, so the victim surely dies with its page unfinished. */
    private long killMidPage(Process victim, IntStream pages) {
        var held = DSL.select(SCAN.ID)
                .from(SCAN, SCHEDULED_TASKS)
                .where(
                        ours,
                        SCAN.STATE.eq(ScanState.RUNNING.key()),
                        SCHEDULED_TASKS.PICKED_BY.eq(JobRunner.nameOf(victim.pid())),
                        SCHEDULED_TASKS.TASK_INSTANCE.eq(DSL.concat(SCAN.ID, DSL.inline("-"), SCAN.REVISION)));
        return service(TransactionTemplate.class).execute(status -> {
            // Storing a result clears the scan's unconfirmed header; uploading does not touch that table.
            sql.execute("lock table scan_header in share mode");
            CompletableFuture.runAsync(() -> pages.forEach(this::upload)).join();
            long scanId = await().atMost(Duration.ofMinutes(1))
                    .until(() -> sql.fetchOptionalValue(held), Optional::isPresent)
                    .orElseThrow();
            victim.destroyForcibly().onExit().join();
            assertThat(sql.fetchCount(SCHEDULED_TASKS, SCHEDULED_TASKS.PICKED_BY.eq(JobRunner.nameOf(victim.pid()))))
                    .as("a worker claims no more than it works on")
                    .isEqualTo(1);
            return scanId;
        });
    }

    private void upload(int number) {
        paper.upload(number + ".png", TestScans.strip(5_000 + number));
    }

    private static Process worker() throws IOException {
        var java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        return new ProcessBuilder(
                        java,
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+UseSerialGC",
                        "-cp",
                        System.getProperty("java.class.path"),
                        "org.fiducia.cli.Fiducia",
                        "worker",
                        "--threads",
                        "1",
                        "--data",
                        TestPlatform.server().folder().resolve(".").toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
    }

    private static void awaitReady(Process worker) throws IOException {
        assertThat(worker.inputReader(StandardCharsets.UTF_8).readLine()).startsWith("The worker is taking jobs");
    }
}
