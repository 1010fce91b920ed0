package org.fiducia.platform.scans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fiducia.testing.TestPlatform.service;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.fiducia.core.paper.image.Pixel;
import org.fiducia.platform.jobs.JobRunner;
import org.fiducia.testing.PublicData;
import org.fiducia.testing.TestScans;
import org.fiducia.testing.TestStudy;
import org.junit.jupiter.api.Test;

/** The figures of docs/scans.md. */
class ScansBenchmark {
    @Test
    void twoHundredPagesAndAKilledWorker() throws IOException {
        new KilledWorker(dead -> {}).showsEachPageStoredOnce(200, 100);
    }

    @Test
    void anchors() throws IOException {
        var folder = PublicData.path("pages/clean");
        try (var clean = Files.walk(folder)) {
            for (var file : List.of(
                    PublicData.path("pages/scanned/02132.png"),
                    clean.filter(each -> each.toString().endsWith(".png"))
                            .sorted()
                            .findFirst()
                            .orElseThrow())) {
                var paper = new TestScans(0);
                var scan = paper.digitized("page.png", Files.readAllBytes(file));
                var api = paper.study.coordinator.api();
                var path = "studies/" + paper.id + "/scans/" + scan.id();
                api.post(path + "/preparation");
                var draft = paper.draft(scan);
                var settings = draft.settings();
                int revision = draft.revision();
                var times = new ArrayList<Double>();
                for (var place : draft.tracing().leads()) {
                    var piece = place.trace().get(0);
                    int middle = piece.size() / 4 * 2;
                    settings = settings.withAnchor(place.lead(), new Pixel(piece.get(middle), piece.get(middle + 1)));
                    var body = ScanJson.write(Map.of("revision", revision++, "settings", settings));
                    times.add(millis(
                            () -> assertThat(api.put(path + "/settings", body).status())
                                    .isEqualTo(200)));
                }
                print("An anchor in each lead of " + file.getFileName(), times);
                print("  in processor time, without HTTP", processorTimes(paper, scan));
            }
        }
    }

    @Test
    void markingWhileTheServerDigitizes() throws IOException {
        var study = TestStudy.opened(1, 2);
        var api = study.referees.get(0).api();
        var task = "tasks/" + study.taskId(0, 0);
        var paper = new TestScans(0);
        var scans = service(Scans.class);
        var offset = new AtomicInteger();
        Supplier<Double> mark = () -> millis(() -> {
            api.get(task + "/beat");
            assertThat(api.put(
                                    task + "/marks",
                                    "{'q_onset_ms': " + study.qOnsetMs(0) + ", 't_end_ms': "
                                            + (study.tEndMs(0) + offset.incrementAndGet() % 2) + "}")
                            .status())
                    .isEqualTo(200);
        });
        print(
                "Fetching and saving a beat, idle",
                Stream.generate(mark).limit(300).toList().subList(100, 300));

        service(JobRunner.class).stop();
        try (var pages = Files.list(PublicData.path("pages/scanned"))) {
            for (var page :
                    pages.filter(each -> each.toString().endsWith(".png")).toList()) {
                paper.upload("page.png", Files.readAllBytes(page));
            }
        }
        service(JobRunner.class).start();
        print(
                "The same while digitizing",
                Stream.generate(mark)
                        .takeWhile(ms -> scans.counts(paper.boss, paper.id).on(Scans.Shelf.DIGITIZING) > 0)
                        .toList());
    }

    /** Takes the anchors away again, one at a time. */
    private static List<Double> processorTimes(TestScans paper, Scan scan) {
        var threads = java.lang.management.ManagementFactory.getThreadMXBean();
        var times = new ArrayList<Double>();
        for (var draft = paper.draft(scan); !draft.settings().hints().isEmpty(); ) {
            var hints = draft.settings().hints();
            long start = threads.getCurrentThreadCpuTime();
            draft = service(ScanEditing.class)
                    .correct(
                            paper.boss,
                            paper.id,
                            scan.id(),
                            draft.revision(),
                            draft.settings().withHints(hints.subList(1, hints.size())));
            ScanJson.write(draft);
            times.add((threads.getCurrentThreadCpuTime() - start) / 1e6);
        }
        return times;
    }

    private static double millis(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e6;
    }

    private static void print(String what, List<Double> times) {
        var sorted = times.stream().sorted().toList();
        System.out.printf(
                Locale.ROOT,
                "%s: median %.0f ms, 95%% %.0f ms, slowest %.0f ms, of %d%n",
                what,
                sorted.get(sorted.size() / 2),
                sorted.get(sorted.size() * 95 / 100),
                sorted.get(sorted.size() - 1),
                sorted.size());
    }
}
