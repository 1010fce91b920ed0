package org.fiducia.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipInputStream;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.formats.signal.SignalFiles;
import org.fiducia.core.formats.signal.SignalFormat;
import org.fiducia.demo.SyntheticEcg;
import org.fiducia.platform.NamedFile;
import org.fiducia.platform.benchmarks.Submissions;
import org.fiducia.platform.releases.Release;
import org.fiducia.platform.studies.Role;
import org.fiducia.platform.studies.StudySettings;
import org.fiducia.testing.Api;
import org.fiducia.testing.TestPlatform;
import org.fiducia.testing.TestStudy;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BenchmarkRoutesTest {
    private static TestStudy study;
    private static Release release;
    private static String route;

    @BeforeAll
    static void release() {
        study = new TestStudy(StudySettings.DEFAULT.withPseudonyms(true), 2, 2)
                .open()
                .mark(0, 0, 0)
                .mark(1, 0, 0);
        study.close();
        release = study.release();
        route = "releases/" + release.id();
    }

    @Test
    void theReleasesOwnSignalsComeBackWithNoErrorOfDigitizing() throws IOException {
        var developer = study.add("Developer", Role.DEVELOPER).api();
        var zip = developer.get(route + "/signals.zip").bytes();

        var reply = developer.send("POST", route + "/submissions?name=copy", "application/zip", zip);

        var address =
                reply.response().headers().firstValue("Location").orElseThrow().replace("/api/v1/", "");
        assertThat(names(zip)).hasSize(3).contains("measuring-leads.csv").noneMatch(name -> name.contains("case-"));
        assertThat(reply.json().at("/qt_vs_original/n").asInt()).isEqualTo(2);
        assertThat(reply.json().get("notes").toString()).doesNotContain("measuring-leads");
        assertThat(reply.json().get("reference_sha256").asText()).isEqualTo(release.sha256());
        assertThat(developer
                        .get(route + "/leaderboard?board=clean")
                        .json()
                        .get(0)
                        .get("digitizing_score_ms")
                        .asDouble())
                .isBetween(0.0, 0.5);
        assertThat(reply.json().at("/qt_vs_original/rms_ms").asDouble()).isLessThan(0.2);
        assertThat(reply.json().at("/waveform/correlation").asDouble()).isGreaterThan(0.9999);
        assertThat(developer.get(address).text()).isEqualTo(reply.text());
        assertThat(developer.get(address + "/report.html").text())
                .contains("Ruler, digitized", "Referee 2")
                .doesNotContain("case-");
        assertThat(study.coordinator.api().get(address + "/report.xlsx").type()).endsWith("spreadsheetml.sheet");
        assertThat(study.add("Rival", Role.DEVELOPER).api().get(address).status())
                .isEqualTo(404);
        assertThat(TestPlatform.service(Submissions.class).programs(study.actor(), release.id()))
                .filteredOn(program -> program.name().equals("copy"))
                .singleElement()
                .satisfies(program -> assertThat(program.marks().values())
                        .hasSize(2)
                        .allMatch(marks -> marks.containsKey(Landmark.T_END)));
    }

    @Test
    void oneActionPrintsDigitizesAndScores() {
        var one = new TestStudy(StudySettings.DEFAULT, 0, 2);
        one.addBeat(SyntheticEcg.builder(77_001).heartRateBpm(60).build());
        one.open().mark(0, 0, 0).close();

        var score = one.coordinator
                .api()
                .post("releases/" + one.release().id() + "/submissions/printed")
                .json();

        assertThat(score.at("/qt_vs_original/n").asInt()).isEqualTo(1);
        assertThat(score.at("/qt_vs_original/rms_ms").asDouble()).isLessThan(6);
        assertThat(score.at("/waveform/snr_db").asDouble()).isBetween(12.0, 60.0);
    }

    @Test
    void theLeaderboardChargesASkippedBeatAndComparesInPairs() {
        var developer = study.add("Developer", Role.DEVELOPER).api();
        var records =
                developer.get(route + "/reference.json").json().get("reference").findValuesAsText("record");
        developer.send(
                "POST", route + "/submissions?name=choosy", "text/csv", "record,qt_ms\n" + records.get(0) + ",401\n");
        developer.send(
                "POST",
                route + "/submissions?name=honest",
                "text/csv",
                "record,qt_ms\n" + records.get(0) + ",401\n" + records.get(1) + ",407\n");

        var lines = new LinkedHashMap<String, JsonNode>();
        developer
                .get(route + "/leaderboard")
                .json()
                .forEach(line -> lines.put(line.at("/submission/name").asText(), line));
        var versus = developer
                .get(route + "/submissions/" + lines.get("honest").at("/submission/id") + "/comparison?with="
                        + lines.get("choosy").at("/submission/id"))
                .json();

        assertThat(lines.keySet()).containsSubsequence("honest", "choosy");
        assertThat(lines.get("honest").get("penalised_rms_ms").asDouble()).isEqualTo(5);
        assertThat(lines.get("honest").get("penalised_rms_ci_ms").toString()).isEqualTo("[1.0,7.0]");
        assertThat(lines.get("choosy").get("challenge_score_ms").asDouble()).isEqualTo(2);
        assertThat(versus.get("difference_ms").asDouble()).isCloseTo(5 - Math.sqrt(2501 / 2.0), within(1e-9));
        assertThat(developer
                        .send("POST", route + "/submissions", "text/csv", "record,qt_ms\ncase-1,400\n")
                        .status())
                .isEqualTo(400);
    }

    @Test
    void whatIsNoEntryIsRefusedByItsOwnName() {
        var developer = study.add("Developer", Role.DEVELOPER).api();

        var replies = Stream.of(new byte[0], new byte[] {'P', 'K', 3, 4, 1, 2, 3}, new byte[] {0, 1, 2, 3, 4})
                .map(body -> developer.send("POST", route + "/submissions", "application/octet-stream", body));

        assertThat(replies).allSatisfy(reply -> {
            assertThat(reply.status()).isEqualTo(400);
            assertThat(reply.json().get("detail").asText()).contains("entry").doesNotContain("fiducia-upload");
        });
        assertThat(developer
                        .send("POST", route + "/repeatability/page", "image/png", "no picture")
                        .status())
                .isEqualTo(400);
        assertThat(developer.post(route + "/reproducibility?record=case-1").status())
                .isEqualTo(400);
        assertThat(developer.get(route + "/submissions").json()).isEmpty();
    }

    /** No QT, one, and two that are alike in their error. */
    @ParameterizedTest
    @CsvSource({"'', '', 0", "403, '', 1", "403, 403, 2"})
    void anEntryWithTooFewQtsForSomeFiguresStillHasEveryReport(String firstQt, String secondQt, int measured) {
        var developer = study.add("Developer", Role.DEVELOPER).api();
        var records =
                developer.get(route + "/reference.json").json().get("reference").findValuesAsText("record");
        var table = "record,qt_ms\n" + records.get(0) + "," + firstQt + "\n" + records.get(1) + "," + secondQt + "\n";

        var score = developer.send("POST", route + "/submissions", "text/csv", table);

        assertThat(score.json().at("/qt/n").asInt()).isEqualTo(measured);
        assertThat(score.json().at("/qt/p").isNumber()).isFalse();
        assertReportedAndRanked(developer, measured > 0);
    }

    @Test
    void signalsInWhichTheRulerFindsNoQtAreReportedButNotRanked() {
        var developer = study.add("Developer", Role.DEVELOPER).api();
        var record = developer
                .get(route + "/reference.json")
                .json()
                .at("/reference/0/record")
                .asText();
        var flat = new Recording(500, List.of(new Lead("II", new double[3_000])));
        var zip = NamedFile.zipped("flat.zip", SignalFiles.toBytes(flat, SignalFormat.CSV, record));

        var score = developer.send("POST", route + "/submissions", "application/zip", zip.content());

        assertThat(score.json().get("qt_vs_reference").isNull()).isTrue();
        assertThat(score.json().get("penalised_rms_ms").asDouble()).isEqualTo(50);
        assertReportedAndRanked(developer, false);
    }

    private static void assertReportedAndRanked(Api developer, boolean ranked) {
        var id = developer.get(route + "/submissions").json().at("/0/id");
        var entry = route + "/submissions/" + id;
        var leaderboard = developer.get(route + "/leaderboard");

        assertThat(leaderboard.status()).isEqualTo(200);
        assertThat(leaderboard.json().findValues("id").contains(id)).isEqualTo(ranked);
        assertThat(developer.get(entry + "/comparison").status()).isEqualTo(ranked ? 200 : 409);
        assertThat(developer.get(entry + "/report.xlsx").status()).isEqualTo(200);
        assertThat(developer.get(entry + "/report.html").text().split("</footer>", -1)[0])
                .contains("Penalised RMS")
                .doesNotContain("NaN", "Infinity");
    }

    static List<String> names(byte[] zip) throws IOException {
        var names = new ArrayList<String>();
        try (var in = new ZipInputStream(new ByteArrayInputStream(zip))) {
            for (var file = in.getNextEntry(); file != null; file = in.getNextEntry()) {
                names.add(file.getName());
            }
        }
        return names;
    }
}
