package org.fiducia.platform.scans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fiducia.testing.TestPlatform.service;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.fiducia.core.paper.image.Pixel;
import org.fiducia.platform.jobs.JobRunner;
import org.fiducia.testing.PublicData;
import org.fiducia.testing.ScanEditorPage;
import org.fiducia.testing.TestScans;
import org.fiducia.testing.TestStudy;
import org.fiducia.testing.Visit;
import org.junit.jupiter.api.Test;

/** The figures of docs/scans.md. */
class ScansBenchmark {
    private static final String STOPWATCH = """
            () => {
              window.elapsed = new Promise((resolve) => {
                let start;
                addEventListener("pointerup", (event) => (start = event.timeStamp), { once: true, capture: true });
                // The editor has asked for its frame by then, and a timer set in that frame runs once it is drawn.
                const stop = () => requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
                document.querySelector("fiducia-scan-editor").addEventListener("corrected", stop, { once: true });
              });
            }""";

    @Test
    void twoHundredPagesAndAKilledWorker() throws IOException {
        new KilledWorker(dead -> {}).showsEachPageStoredOnce(200, 100);
    }

    /** From the mouse button's release to the frame that shows the new trace, by the browser's own clock. */
    @Test
    void anchors() throws IOException {
        var paper = new TestScans(0);
        try (var visit = Visit.by(paper.study.coordinator)) {
            for (var name : List.of("scanned/02132.png", "clean/s0010_re.png")) {
                var scan = paper.digitized("page.png", Files.readAllBytes(PublicData.path("pages/" + name)));
                visit.page.waitForResponse(
                        "**/preparation", () -> visit.go("studies/" + paper.id + "/scans/" + scan.id()));
                var editor = new ScanEditorPage(visit);
                var times = new ArrayList<Double>();
                for (var place : paper.draft(scan).tracing().leads()) {
                    var piece = place.trace().get(0);
                    int middle = piece.size() / 4 * 2;
                    visit.page.evaluate(STOPWATCH);
                    editor.click(new Pixel(piece.get(middle), piece.get(middle + 1)));
                    times.add(((Number) visit.page.evaluate("window.elapsed")).doubleValue());
                }
                print("An anchor in each lead of " + name, times);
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
                        .takeWhile(
                                ms -> scans.counts(paper.coordinator, paper.id).of(ScanFilter.DIGITIZING) > 0)
                        .toList());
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
