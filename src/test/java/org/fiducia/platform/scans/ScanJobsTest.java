package org.fiducia.platform.scans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.tuple;
import static org.fiducia.platform.database.schema.Tables.SCAN;
import static org.fiducia.platform.database.schema.Tables.SCHEDULED_TASKS;
import static org.fiducia.testing.TestPlatform.service;
import static org.fiducia.testing.TestScans.strip;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.sql.DataSource;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.multipdf.PDFMergerUtility;
import org.fiducia.core.paper.Digitizer;
import org.fiducia.core.paper.image.Png;
import org.fiducia.core.paper.layout.Layout;
import org.fiducia.core.paper.print.PrintSettings;
import org.fiducia.core.paper.print.Printer;
import org.fiducia.core.provenance.Sha256;
import org.fiducia.platform.jobs.JobRunner;
import org.fiducia.platform.jobs.Jobs;
import org.fiducia.platform.scans.ScanImports.Result;
import org.fiducia.platform.scans.ScanImports.Verdict;
import org.fiducia.testing.NotInTheQuickRun;
import org.fiducia.testing.TestScans;
import org.jooq.DSLContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.jdbc.datasource.DelegatingDataSource;
import org.springframework.transaction.support.TransactionTemplate;

@NotInTheQuickRun
class ScanJobsTest {
    private final TestScans paper = new TestScans(0);
    private final Scans scans = service(Scans.class);
    private final DSLContext sql = service(DSLContext.class);

    @AfterEach
    void runJobsAgain() {
        service(JobRunner.class).start();
    }

    @Test
    void eachFileOfAZipIsQueuedNoticedAsADuplicateOrRefused() throws IOException {
        var zip = new ByteArrayOutputStream();
        try (var out = new ZipOutputStream(zip)) {
            for (var file : List.of(
                    entry("box/a.png", strip(1)),
                    entry("box/copy.png", strip(1)),
                    entry("blank.png", blank()),
                    entry("notes.txt", new byte[] {'h', 'i'}),
                    entry("__MACOSX/a", new byte[1]))) {
                out.putNextEntry(new ZipEntry(file.getKey()));
                out.write(file.getValue());
            }
        }

        assertThat(paper.upload("box.zip", zip.toByteArray()))
                .extracting(Result::fileName, Result::verdict)
                .containsExactly(
                        tuple("box/a.png", Verdict.QUEUED),
                        tuple("box/copy.png", Verdict.DUPLICATE),
                        tuple("blank.png", Verdict.QUEUED),
                        tuple("notes.txt", Verdict.REFUSED));
        assertThat(paper.awaitJobs())
                .extracting(Scan::label, Scan::state, Scan::note)
                .containsExactly(
                        tuple("blank.png", ScanState.FAILED, "The page is blank."),
                        tuple("box/a.png", ScanState.REVIEW, ""));
        assertThat(paper.upload("cut.zip", Arrays.copyOf(zip.toByteArray(), 500))
                        .get(0)
                        .sentence())
                .contains("damaged");
    }

    @Test
    void jobsWaitOutARestartAndCanBeCancelledAndRetried() {
        TestScans.stopJobs();
        long kept = paper.upload("kept.png", strip(2)).get(0).scanId();
        long cancelled = paper.upload("cancelled.png", strip(3)).get(0).scanId();
        assertThat(scans.cancel(paper.coordinator, paper.id, List.of(cancelled)))
                .isEqualTo(1);
        assertThat(paper.scan(kept).state()).isEqualTo(ScanState.WAITING);

        service(JobRunner.class).start();
        paper.awaitJobs();
        service(ScanJob.class).run(cancelled + "-1");
        assertThat(paper.scan(kept).state()).isEqualTo(ScanState.REVIEW);
        assertThat(paper.scan(cancelled).state()).isEqualTo(ScanState.CANCELLED);

        scans.digitizeAgain(paper.coordinator, paper.id, List.of(cancelled));
        assertThat(paper.awaitJobs()).extracting(Scan::state).containsOnly(ScanState.REVIEW);
    }

    @Test
    void aServerWithNoThreadsForJobsLeavesThemToWorkers() {
        try (var context = new AnnotationConfigApplicationContext()) {
            context.getEnvironment()
                    .getPropertySources()
                    .addFirst(new SystemEnvironmentPropertySource("given", Map.of("FIDUCIA_JOBS_THREADS", "0")));
            context.registerBean(DataSource.class, () -> new DelegatingDataSource(service(DataSource.class)));
            context.register(JobRunner.class);
            context.refresh();

            assertThat(context.getBean(JobRunner.class).isRunning()).isFalse();
        }
    }

    @Test
    void aJobThatRunsTwiceAtOnceStoresOneResult() {
        TestScans.stopJobs();
        long scanId = paper.upload("a.png", strip(4)).get(0).scanId();
        int queued = paper.scan(scanId).revision();
        Runnable job = () -> service(ScanJob.class).run(scanId + "-" + queued);

        var other = CompletableFuture.runAsync(job);
        job.run();
        other.join();

        assertThat(paper.scan(scanId))
                .extracting(Scan::state, Scan::revision)
                .containsExactly(ScanState.REVIEW, queued + 1);
    }

    @Test
    void aFileThatKeepsKillingWorkersIsGivenUp() {
        TestScans.stopJobs();
        long scanId = paper.upload("a.png", strip(5)).get(0).scanId();
        sql.update(SCAN)
                .set(SCAN.ATTEMPTS, ScanJob.MAX_ATTEMPTS)
                .where(SCAN.ID.eq(scanId))
                .execute();

        service(ScanJob.class).run(scanId + "-" + paper.scan(scanId).revision());

        assertThat(paper.scan(scanId).note()).contains("broken off 4 times");
    }

    @Test
    void aJobIsPartOfTheTransactionThatAddsIt() {
        var ours = SCHEDULED_TASKS.TASK_NAME.eq("never");
        service(TransactionTemplate.class).executeWithoutResult(status -> {
            service(Jobs.class).add("never", "1");
            assertThat(sql.fetchCount(SCHEDULED_TASKS, ours)).isEqualTo(1);
            status.setRollbackOnly();
        });

        assertThat(sql.fetchCount(SCHEDULED_TASKS, ours)).isZero();
    }

    @Test
    void aPdfIsCutIntoItsReportsAndIsStillKnownWhenItComesAgain() throws IOException {
        var twoPages = Printer.pdf(
                TestScans.ecg(6).recording(), PrintSettings.USUAL.withLayout(Layout.parse("6x1"), List.of()));
        var file = new ByteArrayOutputStream();
        try (var whole = Loader.loadPDF(Printer.pdf(TestScans.ecg(7).recording(), TestScans.STRIP));
                var second = Loader.loadPDF(twoPages)) {
            new PDFMergerUtility().appendDocument(whole, second);
            whole.save(file);
        }

        paper.upload("ward.pdf", file.toByteArray());
        var reports = paper.awaitJobs().stream()
                .sorted(Comparator.comparing(Scan::firstPage))
                .toList();

        assertThat(reports)
                .extracting(
                        Scan::label,
                        Scan::pageCount,
                        scan -> paper.accept(scan).leadNames().size())
                .containsExactly(tuple("ward.pdf, page 1", 1, 1), tuple("ward.pdf, page 2", 2, 12));
        assertThat(reports).extracting(Scan::sha256).containsOnly(Sha256.of(file.toByteArray()));
        assertThat(paper.upload("again.pdf", file.toByteArray()).get(0).verdict())
                .isEqualTo(Verdict.DUPLICATE);
    }

    @Test
    void aPageOfATiffThatCannotBeReadFailsAlone() {
        var pages = List.of(strip(8), blank());

        paper.upload("two.tif", ScanFiles.lossless(2, page -> Digitizer.picture(pages.get(page), 0)));

        assertThat(paper.awaitJobs())
                .extracting(Scan::firstPage, Scan::state)
                .containsExactly(tuple(2, ScanState.FAILED), tuple(1, ScanState.REVIEW));
    }

    private static byte[] blank() {
        var picture = new BufferedImage(900, 600, BufferedImage.TYPE_BYTE_GRAY);
        picture.createGraphics().fillRect(0, 0, 900, 600);
        return Png.of(picture);
    }
}
