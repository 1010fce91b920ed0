package org.fiducia.scale;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fiducia.platform.figures.Figures;
import org.fiducia.testing.TestPlatform;
import org.fiducia.testing.TestStudy;
import org.fiducia.testing.Visit;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A study of many beats and five referees, from closing round 1 to its release. */
class LargeStudyBenchmark {
    private static final List<String> PAGES = List.of(
            "",
            "/recordings",
            "/beats",
            "/people",
            "/figures",
            "/figures?section=3",
            "/releases",
            "/audit",
            "/settings");

    static Stream<Integer> sizes() {
        return Pattern.compile(",")
                .splitAsStream(System.getProperty("fiducia.beats", "10000,100000"))
                .map(Integer::valueOf);
    }

    @ParameterizedTest
    @MethodSource("sizes")
    void fromClosingToTheRelease(int beats) {
        var study = new LargeStudy(beats, 5, true).study;

        var closing = Stopwatch.time("closing round 1, " + beats + " beats", study::close);
        consolePages(study);
        while (!closing.finished()) {
            closing = study.close();
        }
        var release = Stopwatch.time("release, with its workbook and all other files", study::release);

        Stopwatch.time(
                "the workbook alone, from the marks",
                () -> TestPlatform.service(Figures.class)
                        .current(study.actor(), study.id)
                        .workbook());

        assertThat(release.beatCount()).isEqualTo(beats);
    }

    private static void consolePages(TestStudy study) {
        var pages = new ArrayList<>(PAGES);
        pages.addAll(List.of(
                "/beats/" + study.beats.get(0).id(),
                "/recordings/" + study.beats.get(0).recordingId()));

        try (var visit = Visit.by(study.coordinator)) {
            Stopwatch.time(
                    "figures, computed in the background",
                    () -> visit.go("studies/" + study.id + "/figures").sees("Download the report"));
            for (int pass = 1; pass <= 2; pass++) {
                for (var page : pages) {
                    System.out.printf(
                            Locale.ROOT,
                            "page %-24s pass %d %6.0f ms%n",
                            page.replaceAll("/\\d+", "/N"),
                            pass,
                            follow(visit, "studies/" + study.id + page));
                }
            }
        }
    }

    /** From following a link until the server has answered all that the page asks of it, and a frame is drawn. */
    private static double follow(Visit visit, String address) {
        return ((Number) visit.page.evaluate("""
                async address => {
                  const frame = () => new Promise(requestAnimationFrame);
                  const busy = () => Object.values(window.Vaadin.Flow.clients).some(client => client.isActive?.())
                      || [...document.querySelectorAll('vaadin-grid')].some(grid => grid.loading);
                  const link = Object.assign(document.createElement('a'), {href: address});
                  const before = document.querySelector('main h1');
                  document.querySelector('main').append(link);
                  const start = performance.now();
                  link.click();
                  while (document.querySelector('main h1') === before) await frame();
                  do await frame(); while (busy());
                  return performance.now() - start;
                }""", address)).doubleValue();
    }
}
