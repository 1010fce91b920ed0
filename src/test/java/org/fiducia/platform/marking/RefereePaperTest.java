package org.fiducia.platform.marking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.fiducia.testing.TestPlatform.service;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.fiducia.core.paper.print.PrintSettings;
import org.fiducia.core.paper.print.Wear;
import org.fiducia.demo.SyntheticEcg;
import org.fiducia.platform.scans.ScanReviews;
import org.fiducia.platform.scans.ScanState;
import org.fiducia.testing.Api;
import org.fiducia.testing.TestScans;
import org.junit.jupiter.api.Test;

class RefereePaperTest {
    private final TestScans paper = new TestScans(2);
    private final Api referee = paper.study.referees.get(0).api();

    @Test
    void aRefereeGetsTheLeadsOfTheBeatsColumnAndThePaperOfThatBeatAlone() throws IOException {
        var tilted = PrintSettings.USUAL
                .withDpi(150)
                .withHeader(List.of("Name: Zebedee Quux"))
                .withWear(new Wear(3, 0, 0, 0, false, 1));
        var recording = paper.accept(paper.digitized("a.png", TestScans.page(31, tilted)));
        var truth = TestScans.ecg(31).beats().stream()
                .filter(beat -> beat.rPeakMs() > 5_200)
                .findFirst()
                .orElseThrow();
        var beat = paper.pick(recording, truth.rPeakMs());
        var task = "tasks/" + paper.study.open().taskId(0, 0);
        assertThat(beat.window().start().toDouble())
                .as("the window reaches into the column before")
                .isLessThan(4_990);

        var shown = referee.get(task + "/beat").json();
        var patch = referee.get(task + "/paper").json();

        assertThat(shown.at("/trace/leads").findValuesAsText("name")).containsExactly("II", "V1", "V2", "V3");
        assertThat(shown.get("paper").asText()).isEqualTo("under");
        double fromMs = patch.get("from_ms").asDouble();
        double spanMs = patch.get("to_ms").asDouble() - fromMs;
        assertThat(spanMs).isCloseTo(1_350, within(0.001));
        var picture = ImageIO.read(new ByteArrayInputStream(
                Base64.getDecoder().decode(patch.get("png").asText())));
        var highestInk = IntStream.range(0, picture.getWidth() * picture.getHeight())
                .filter(i -> (picture.getRGB(i % picture.getWidth(), i / picture.getWidth()) >> 16 & 0xFF) < 140)
                .findFirst()
                .orElseThrow();
        assertThat(fromMs + (highestInk % picture.getWidth() + 0.5) / picture.getWidth() * spanMs)
                .as("the R peak on the straightened paper")
                .isCloseTo(highestInMs(truth), within(6.0));
        assertThat(paper.study.referees.get(1).api().get(task + "/paper").status())
                .isEqualTo(404);
    }

    @Test
    void aReportReturnsThePageToReviewUntilACoordinatorHasLookedAtIt() {
        var scan = paper.digitized("a.png", TestScans.strip(32));
        paper.pick(paper.accept(scan), 4_000);
        long taskId = paper.study.open().taskId(0, 0);
        var reviews = service(ScanReviews.class);

        assertThat(referee.send(
                                "POST",
                                "tasks/" + taskId + "/trace-report",
                                "application/json",
                                "{\"comment\": \"T is cut\"}")
                        .status())
                .isEqualTo(204);

        assertThat(paper.scan(scan.id()).state()).isEqualTo(ScanState.REVIEW);
        assertThat(reviews.openTraceReports(paper.coordinator, paper.id, scan.id()))
                .extracting(ScanReviews.TraceReport::referee, ScanReviews.TraceReport::comment)
                .containsExactly(tuple("Referee 1", "T is cut"));
        assertThat(reviews.countAbove(paper.coordinator, paper.id, 0)).isZero();
        assertThat(paper.study.tasks(0)).hasSize(1);
        paper.accept(scan);
        assertThat(paper.scan(scan.id()).openReports()).isZero();
    }

    private static double highestInMs(SyntheticEcg.Beat beat) {
        var signal = TestScans.ecg(31).recording();
        var lead = signal.lead("II").orElseThrow();
        return signal.timeMs(
                IntStream.range(signal.sampleAt(beat.rPeakMs() - 100), signal.sampleAt(beat.rPeakMs() + 100))
                        .boxed()
                        .max(Comparator.comparingDouble(lead::millivoltsAt))
                        .orElseThrow());
    }
}
