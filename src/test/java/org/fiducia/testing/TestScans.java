package org.fiducia.testing;

import static org.awaitility.Awaitility.await;
import static org.fiducia.platform.database.schema.Tables.SCHEDULED_TASKS;
import static org.fiducia.testing.TestPlatform.service;

import java.io.ByteArrayInputStream;
import java.time.Duration;
import java.util.List;
import java.util.function.UnaryOperator;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.paper.DigitizerSettings;
import org.fiducia.core.paper.layout.Layout;
import org.fiducia.core.paper.print.PrintSettings;
import org.fiducia.core.paper.print.Printer;
import org.fiducia.demo.SyntheticEcg;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.beats.Beats;
import org.fiducia.platform.beats.StoredBeat;
import org.fiducia.platform.jobs.JobRunner;
import org.fiducia.platform.recordings.RecordingStore;
import org.fiducia.platform.recordings.StoredRecording;
import org.fiducia.platform.scans.Scan;
import org.fiducia.platform.scans.ScanEditing;
import org.fiducia.platform.scans.ScanFilter;
import org.fiducia.platform.scans.ScanImports;
import org.fiducia.platform.scans.ScanReviews;
import org.fiducia.platform.scans.Scans;
import org.fiducia.platform.studies.StudySettings;
import org.jooq.DSLContext;

/** A study of paper ECGs. Its synthetic pages are single strips of lead II, which are quick to print and to read. */
public final class TestScans {
    public static final PrintSettings STRIP = PrintSettings.USUAL
            .withLayout(Layout.parse("strips"), List.of("II"))
            .withDpi(150);

    public final TestStudy study;
    public final Actor coordinator;
    public final long id;

    public TestScans(int refereeCount) {
        study = new TestStudy(StudySettings.DEFAULT, 0, refereeCount);
        coordinator = study.actor();
        id = study.id;
    }

    public static SyntheticEcg ecg(int seed) {
        return SyntheticEcg.builder(seed)
                .heartRateBpm(60)
                .noise(SyntheticEcg.Noise.NONE)
                .build();
    }

    public static byte[] strip(int seed) {
        return page(seed, STRIP);
    }

    public static byte[] page(int seed, PrintSettings settings) {
        return Printer.png(ecg(seed).recording(), settings).get(0);
    }

    /** Lets the demo's and other tests' pages be digitized first: none is then broken off, or left for a test's own workers. */
    public static void stopJobs() {
        await().atMost(Duration.ofMinutes(5))
                .until(() -> service(DSLContext.class).fetchCount(SCHEDULED_TASKS) == 0);
        service(JobRunner.class).stop();
    }

    public List<ScanImports.Result> upload(String name, byte[] file) {
        return upload(name, file, ScanImports.Options.DEFAULT);
    }

    public List<ScanImports.Result> upload(String name, byte[] file, ScanImports.Options options) {
        return service(ScanImports.class).add(coordinator, id, name, new ByteArrayInputStream(file), options);
    }

    /** Uploads a file, and waits for its job. */
    public Scan digitized(String name, byte[] file) {
        long scanId = upload(name, file).get(0).scanId();
        awaitJobs();
        return scan(scanId);
    }

    /** In the queue's order. */
    public List<Scan> awaitJobs() {
        await().atMost(Duration.ofMinutes(15))
                .until(() -> service(Scans.class).counts(coordinator, id).of(ScanFilter.DIGITIZING) == 0);
        return all();
    }

    public List<Scan> all() {
        return service(Scans.class).page(coordinator, id, null, 0, 1_000);
    }

    public Scan scan(long scanId) {
        return service(Scans.class).get(coordinator, id, scanId);
    }

    public ScanEditing.Draft draft(Scan scan) {
        return service(ScanEditing.class).draft(coordinator, id, scan.id());
    }

    public ScanEditing.Draft correct(Scan scan, UnaryOperator<DigitizerSettings> change) {
        var draft = draft(scan);
        return service(ScanEditing.class)
                .correct(coordinator, id, scan.id(), draft.revision(), change.apply(draft.settings()));
    }

    public StoredRecording accept(Scan scan) {
        return service(ScanReviews.class)
                .accept(coordinator, id, scan.id(), scan(scan.id()).revision());
    }

    public StoredBeat pick(StoredRecording recording, double timeMs) {
        study.beats.add(service(Beats.class).pick(coordinator, id, recording.id(), timeMs, "II"));
        return study.beats.get(study.beats.size() - 1);
    }

    public Recording signal(StoredRecording recording) {
        return service(RecordingStore.class)
                .read(recording, 0, recording.durationMs())
                .signal();
    }
}
