package org.fiducia.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fiducia.testing.TestPlatform.service;

import com.google.gson.JsonObject;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.fiducia.core.formats.signal.SignalOptions;
import org.fiducia.platform.beats.BeatProposals;
import org.fiducia.platform.beats.Beats;
import org.fiducia.platform.recordings.RecordingImports;
import org.fiducia.platform.studies.StudySettings;
import org.fiducia.platform.work.Progress;
import org.fiducia.testing.PublicData;
import org.fiducia.testing.TestPlatform;
import org.fiducia.testing.TestStudy;
import org.fiducia.testing.Visit;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The workbench on the PTB records, 15 leads at 1000 Hz, with 200 ms added to every request. */
class WorkbenchBenchmark {
    private static final int DRAG_FRAMES = 300;

    /** A message posted from a frame's callback arrives when that frame has been painted. */
    private static final String TIME_EACH_ENTER = """
            () => {
              window.latencies = [];
              addEventListener('keydown', async event => {
                if (event.key !== 'Enter') return;
                const place = () => document.querySelector('.position').textContent;
                const before = place();
                do await new Promise(requestAnimationFrame); while (place() === before || !document.querySelector('.cover').hidden);
                await new Promise(painted => { const channel = new MessageChannel(); channel.port1.onmessage = painted; channel.port2.postMessage(0); });
                window.latencies.push(performance.now() - event.timeStamp);
              }, true);
            }""";

    /** One move of the held pointer for each frame. */
    private static final String DRAG = """
            async ([x, y, frames]) => {
              const gaps = [];
              let last = await new Promise(requestAnimationFrame);
              for (let i = 0; i < frames; i++) {
                document.querySelector('.paper-sheet').dispatchEvent(new PointerEvent('pointermove', {clientX: x + 60 * Math.sin(i / 15), clientY: y, isPrimary: true}));
                const now = await new Promise(requestAnimationFrame);
                gaps.push(now - last);
                last = now;
              }
              return gaps;
            }""";

    @ParameterizedTest
    @CsvSource({"1280,720", "1920,1080"})
    void nextBeatAndDragging(int width, int height) {
        var study = new TestStudy(StudySettings.DEFAULT, 0, 2);
        service(RecordingImports.class)
                .store(study.actor(), study.id, PublicData.path("ptb"), SignalOptions.NONE, Progress.IGNORED);
        var proposals = service(BeatProposals.class)
                .propose(study.actor(), study.id, Progress.IGNORED)
                .proposals();
        service(Beats.class).confirm(study.actor(), study.id, proposals);
        var referee = study.open().referees.get(0);

        try (var visit = new Visit(TestPlatform.server().address(), device -> device.setViewportSize(width, height))) {
            visit.signIn(referee.account().username(), referee.password()).sees("Click the Q-onset");
            delayTheNetwork(visit);
            visit.page.evaluate(TIME_EACH_ENTER);
            for (int beat = 1; beat < proposals.size(); beat++) {
                // No referee is quicker than a beat a second.
                visit.page.waitForTimeout(1_000);
                visit.keys("q", ",", "t", ".", ".", ".", ".", ".", ".", ".", "Enter")
                        .sees("Beat " + (beat + 1));
            }
            var latencies = sorted(visit.page.evaluate("latencies"));
            var gaps = drag(visit);
            System.out.printf(
                    Locale.ROOT,
                    "%dx%d: next beat after Enter, median %.0f ms, slowest %.0f ms; dragging, %.1f frames a second, %d of %d frames late%n",
                    width,
                    height,
                    latencies[latencies.length / 2],
                    latencies[latencies.length - 1],
                    1000 / Arrays.stream(gaps).average().orElseThrow(),
                    Arrays.stream(gaps).filter(gap -> gap > 25).count(),
                    gaps.length);
            visit.sees("All marks saved");
        }
        assertThat(study.tasks(0)).hasSize(1);
    }

    private static void delayTheNetwork(Visit visit) {
        var conditions = new JsonObject();
        conditions.addProperty("offline", false);
        conditions.addProperty("latency", 200);
        conditions.addProperty("downloadThroughput", -1);
        conditions.addProperty("uploadThroughput", -1);
        var devTools = visit.page.context().newCDPSession(visit.page);
        devTools.send("Network.enable");
        devTools.send("Network.emulateNetworkConditions", conditions);
    }

    private static double[] drag(Visit visit) {
        double x = visit.page.locator(".marker.anchor").boundingBox().x;
        visit.page.mouse().move(x, visit.paperY());
        visit.page.mouse().down();
        var gaps = sorted(visit.page.evaluate(DRAG, List.of(x, visit.paperY(), DRAG_FRAMES)));
        assertThat(visit.page.locator(".loupe").isVisible()).isTrue();
        visit.page.mouse().up();
        return gaps;
    }

    private static double[] sorted(Object numbers) {
        return ((List<?>) numbers)
                .stream()
                        .mapToDouble(number -> ((Number) number).doubleValue())
                        .sorted()
                        .toArray();
    }
}
