package org.fiducia.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fiducia.testing.TestPlatform.service;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.fiducia.core.FiduciaVersion;
import org.fiducia.core.delineation.RulerVersion;
import org.fiducia.core.formats.table.CsvOutput;
import org.fiducia.platform.NamedFile;
import org.fiducia.platform.benchmarks.Submissions;
import org.fiducia.platform.studies.Role;
import org.fiducia.testing.Api;
import org.fiducia.testing.Tampering;
import org.fiducia.testing.TestStudy;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** An earlier ruler is simulated by changing a stored entry's version, and its measurements where they matter. */
class VersionRoutesTest {
    private final TestStudy study = TestStudy.opened(2, 2).mark(0, 0, 0).mark(1, 0, 0);
    private Api coordinator;
    private Api developer;
    private long releaseId;
    private String route;

    @BeforeEach
    void release() {
        study.close();
        releaseId = study.release().id();
        route = "releases/" + releaseId;
        coordinator = study.coordinator.api();
        developer = study.add("Developer", Role.DEVELOPER).api();
    }

    @Test
    void everyFormOfAResultNamesTheVersionsThatMeasuredIt() throws IOException {
        long table = submitTable();
        long signals = submitSignals("copy", 1);
        assertThat(score(table).get("fiducia_version").asText()).isEqualTo(FiduciaVersion.CURRENT);
        assertThat(score(table).get("ruler_version").isNull()).isTrue();
        assertThat(score(signals).get("ruler_version").asText()).isEqualTo(RulerVersion.CURRENT);

        makeOutdated(signals);

        assertNamesTheEarlierVersions(signals);
        coordinator.put(route + "/seal", "{'tries': 1}");
        assertThat(score(signals).get("sealed").asBoolean()).isTrue();
        assertNamesTheEarlierVersions(signals);
    }

    @Test
    void aStoredScoreStaysAndMeasuringAgainAddsAnother() {
        long entry = submitSignals("copy", 1);
        long stretched = submitSignals("stretched", 1.04);
        var byCurrentRuler = score(entry);
        Tampering.execute(
                "update submission set (measurements, qt_errors_ms) = (select measurements, qt_errors_ms from submission where id = "
                        + stretched + ") where id = " + entry);
        makeOutdated(entry);
        var byEarlierRuler = score(entry);
        assertThat(byEarlierRuler.get("beats"))
                .isEqualTo(score(stretched).get("beats"))
                .isNotEqualTo(byCurrentRuler.get("beats"));

        var result = coordinator.post(route + "/remeasurements").json();

        long later = result.at("/measured/0/id").asLong();
        assertThat(result.get("measured")).hasSize(1);
        assertThat(result.at("/measured/0/replaces").asLong()).isEqualTo(entry);
        assertThat(score(later)).isEqualTo(byCurrentRuler);
        assertThat(score(entry)).isEqualTo(byEarlierRuler);
        assertThat(leaderboard().findValues("id").stream().map(JsonNode::asLong))
                .containsExactlyInAnyOrder(later, stretched);
        assertThat(developer
                        .get(route + "/submissions")
                        .json()
                        .at("/2/replaced_by")
                        .asLong())
                .isEqualTo(later);
        assertThat(service(Submissions.class).programs(study.actor(), releaseId))
                .hasSize(2);
        assertThat(coordinator.get("studies/" + study.id + "/audit.csv").text())
                .contains("replaces entry " + entry + " (Fiducia 0.0.9, ruler 0)");
        assertThat(coordinator.post(route + "/remeasurements").json().get("measured"))
                .isEmpty();
    }

    @Test
    void aLeaderboardAndAComparisonSayWhenRulersDiffer() {
        long table = submitTable();
        long earlier = submitSignals("earlier", 1);
        makeOutdated(earlier);
        assertThat(leaderboard().findValuesAsText("mixed_rulers")).containsExactly("false", "false");

        long current = submitSignals("current", 1);

        assertThat(leaderboard().findValuesAsText("mixed_rulers")).containsExactly("true", "true", "true");
        assertThat(leaderboard().findValuesAsText("ruler_version"))
                .containsExactlyInAnyOrder("null", "0", RulerVersion.CURRENT);
        assertThat(comparison(current, earlier).get("mixed_rulers").asBoolean()).isTrue();
        assertThat(comparison(current, earlier).at("/other/ruler_version").asText())
                .isEqualTo("0");
        assertThat(comparison(current, table).get("mixed_rulers").asBoolean()).isFalse();
    }

    @Test
    void measuringAgainUsesNoTryAndNamesTheEntriesWithoutSignals() {
        coordinator.put(route + "/seal", "{'tries': 3}");
        long notKept = submitSignals("not-kept", 1);
        makeOutdated(notKept);
        Tampering.execute("update submission set signal_upload_id = null where id = " + notKept);
        makeOutdated(submitSignals("kept", 1));

        var result = coordinator.post(route + "/remeasurements").json();

        assertThat(result.get("measured").findValuesAsText("name")).containsExactly("kept");
        assertThat(result.at("/skipped/0/submission/id").asLong()).isEqualTo(notKept);
        assertThat(result.at("/skipped/0/reason").asText()).contains("were not kept");
        assertThat(sendTable().status()).isEqualTo(200);
        assertThat(sendTable().status()).isEqualTo(409);
    }

    @Test
    void printedPagesAreMadeAgain() {
        var first = developer.post(route + "/submissions/printed").json();
        makeOutdated(newestEntry());

        long later = coordinator
                .post(route + "/remeasurements")
                .json()
                .at("/measured/0/id")
                .asLong();

        assertThat(first.at("/qt/n").asInt()).isEqualTo(2);
        assertThat(score(later)).isEqualTo(first);
    }

    private void assertNamesTheEarlierVersions(long entry) throws IOException {
        var address = route + "/submissions/" + entry;
        var sentence = "Measured by Fiducia 0.0.9, ruler 0.";
        assertThat(score(entry).get("fiducia_version").asText()).isEqualTo("0.0.9");
        assertThat(score(entry).get("ruler_version").asText()).isEqualTo("0");
        assertThat(developer.get(address + "/report.html").text()).contains(sentence);
        try (var workbook = new XSSFWorkbook(
                new ByteArrayInputStream(developer.get(address + "/report.xlsx").bytes()))) {
            var sheet = workbook.getSheet("Versions");
            assertThat(sheet.getRow(sheet.getLastRowNum()).getCell(0).getStringCellValue())
                    .isEqualTo(sentence);
        }
    }

    private static void makeOutdated(long entry) {
        Tampering.execute("update submission set fiducia_version = '0.0.9', ruler_version = '0' where id = " + entry);
    }

    /** Sends lead II without times or a unit, so that it can be read only with the options that are given. */
    private long submitSignals(String name, double timeScale) {
        var files = new TreeMap<String, byte[]>();
        for (int i = 0; i < study.ecgs.size(); i++) {
            var lead = study.ecgs.get(i).recording().lead("II").orElseThrow();
            var rows = IntStream.range(0, lead.sampleCount())
                    .mapToObj(sample -> List.of(Math.round(1000 * lead.millivoltsAt(sample))))
                    .toList();
            files.put("case-" + (i + 1) + ".csv", CsvOutput.bytes(List.of("II"), rows));
        }
        long rateHz = Math.round(study.ecgs.get(0).recording().rateHz() / timeScale);
        var reply = developer.send(
                "POST",
                route + "/submissions?unit=uV&rate=" + rateHz + "&name=" + name,
                "application/zip",
                NamedFile.zipped("signals.zip", files).content());
        assertThat(reply.status()).as(reply.text()).isEqualTo(200);
        return newestEntry();
    }

    private long submitTable() {
        sendTable();
        return newestEntry();
    }

    private Api.Reply sendTable() {
        return developer.send("POST", route + "/submissions", "text/csv", "record,qt_ms\ncase-1,400\ncase-2,404\n");
    }

    private long newestEntry() {
        return developer.get(route + "/submissions").json().at("/0/id").asLong();
    }

    private JsonNode score(long entry) {
        return developer.get(route + "/submissions/" + entry).json();
    }

    private JsonNode leaderboard() {
        return developer.get(route + "/leaderboard").json();
    }

    private JsonNode comparison(long entry, long other) {
        return developer
                .get(route + "/submissions/" + entry + "/comparison?with=" + other)
                .json();
    }
}
