package org.fiducia.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fiducia.core.paper.Digitizer;
import org.fiducia.core.paper.image.Png;
import org.fiducia.core.paper.print.Printer;
import org.fiducia.demo.SyntheticEcg;
import org.fiducia.platform.NamedFile;
import org.fiducia.platform.studies.Role;
import org.fiducia.platform.studies.StudySettings;
import org.fiducia.testing.TestScans;
import org.fiducia.testing.TestStudy;
import org.junit.jupiter.api.Test;

/** Printed pages with simulated wear stand in for real scans. */
class RealScansTest {
    @Test
    void aScanIsMatchedByItsCodeOrNameMaskedAndScoredOnABoardOfItsOwn() throws IOException {
        var study = new TestStudy(StudySettings.DEFAULT, 0, 2);
        Stream.of("a", "b", "measuring-leads").forEach(study::addShortBeat);
        study.open().mark(0, 0, 0).mark(1, 0, 0).mark(2, 0, 0).close();
        var route = "releases/" + study.release().id();
        var coordinator = study.coordinator.api();
        var developer = study.add("Developer", Role.DEVELOPER).api();
        var coded = Png.of(Digitizer.picture(
                PublicationTest.unzipped(
                                coordinator.get(route + "/pages-to-print.zip").bytes())
                        .get("a.pdf"),
                0));
        var named = Printer.png(study.ecgs.get(1).recording(), TestScans.STRIP.withHeader(List.of("Name: A Patient")))
                .get(0);
        var ofAnother = Printer.png(
                        SyntheticEcg.builder(5)
                                .seconds(6)
                                .heartRateBpm(95)
                                .build()
                                .recording(),
                        TestScans.STRIP)
                .get(0);
        var upload = NamedFile.zipped(
                "scans.zip",
                Map.of("0001.png", coded, "b.png", named, "measuring-leads.png", ofAnother, "notes.txt", new byte[] {1
                }));

        var results = coordinator
                .send("POST", route + "/scans", "application/zip", upload.content())
                .json();

        assertThat(results.findValuesAsText("page")).containsExactly("a", "b", "null", "null");
        assertThat(results.findValuesAsText("sentence"))
                .startsWith("Matched by its code.", "Matched by its name.")
                .anyMatch(sentence -> sentence.contains("not that record's"));
        assertThat(developer.get(route + "/scans.zip").status()).isEqualTo(409);

        coordinator.put(route + "/scans/offer", "{'offered': true}");
        var scans = PublicationTest.unzipped(developer.get(route + "/scans.zip").bytes());
        assertThat(scans).containsOnlyKeys("measuring-leads.csv", "a.png", "b.png");
        assertThat(List.of(inkInHeader(named), inkInHeader(scans.get("b.png")))).containsExactly(true, false);

        var score = developer.post(route + "/submissions/printed?pages=real").json();
        assertThat(score.get("digitizing_beats").asInt()).isEqualTo(2);
        assertThat(score.get("digitizing_score_ms").asDouble()).isLessThan(10);
        assertThat(coordinator
                        .send("POST", route + "/scans?name=b.png", "image/png", named)
                        .status())
                .isEqualTo(409);

        var copy = developer
                .send(
                        "POST",
                        route + "/submissions",
                        "application/zip",
                        developer.get(route + "/signals.zip").bytes())
                .json();
        assertThat(copy.at("/qt/n").asInt()).isEqualTo(3);
        assertThat(copy.get("unknown_records")).isEmpty();
        assertThat(developer.get(route + "/leaderboard").json())
                .extracting(row -> row.get("board").asText() + " " + row.get("rank"))
                .containsExactly("clean 1", "real 1");
    }

    @Test
    void whereOnlyPaperExistsItIsGivenOutMaskedAndTheRankingSaysThatItIncludesTheRulersError() throws IOException {
        var paper = new TestScans(2);
        var page = TestScans.page(91, TestScans.STRIP.withHeader(List.of("Name: A Patient")));
        paper.pick(
                paper.accept(paper.digitized("A Patient.png", page)),
                TestScans.ecg(91).beats().get(3).rPeakMs());
        paper.study.open().mark(0, 0, 0).close();
        var route = "releases/" + paper.study.release().id();
        var coordinator = paper.study.coordinator.api();
        coordinator.put(route + "/scans/offer", "{'offered': true}");

        var scans =
                PublicationTest.unzipped(coordinator.get(route + "/scans.zip").bytes());
        scans.remove("measuring-leads.csv");
        var score = coordinator
                .send(
                        "POST",
                        route + "/submissions?pages=real",
                        "application/zip",
                        coordinator.get(route + "/signals.zip").bytes())
                .json();
        var row = coordinator.get(route + "/leaderboard").json().get(0);

        assertThat(scans)
                .hasSize(1)
                .allSatisfy((name, picture) -> assertThat(name.contains("Patient") || inkInHeader(picture))
                        .isFalse());
        assertThat(List.of(score, row)).allSatisfy(json -> {
            assertThat(json.get("digitizing_score_ms").isNull()).isTrue();
            assertThat(json.get("includes_ruler_error").asBoolean()).isTrue();
            assertThat(json.get("ranked_by").asText()).isEqualTo("penalised_rms_ms");
        });
    }

    /** The header lies within the top 15 mm of a page at 150 dpi. */
    private static boolean inkInHeader(byte[] png) {
        var picture = Digitizer.picture(png, 0);
        return Arrays.stream(picture.getRGB(0, 0, picture.getWidth(), 88, null, 0, picture.getWidth()))
                .anyMatch(rgb -> (rgb & 0xFF) < 100);
    }
}
