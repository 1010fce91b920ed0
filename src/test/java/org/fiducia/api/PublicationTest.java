package org.fiducia.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.fiducia.testing.TestPlatform.service;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipInputStream;
import org.fiducia.core.provenance.Sha256;
import org.fiducia.core.provenance.Verification;
import org.fiducia.platform.releases.Release;
import org.fiducia.platform.releases.ReleaseVerifier;
import org.fiducia.platform.releases.Releases;
import org.fiducia.platform.releases.Signature;
import org.fiducia.platform.studies.Role;
import org.fiducia.platform.studies.StudySettings;
import org.fiducia.platform.work.Progress;
import org.fiducia.testing.Api;
import org.fiducia.testing.TestPlatform;
import org.fiducia.testing.TestStudy;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.yaml.snakeyaml.Yaml;

class PublicationTest {
    private static final String WORDS =
            "{'description': 'Two <b>beats</b> & more', 'authors': ['The QT_Group', 'Family, Given'], 'confirm': %s}";

    private final Api visitor = new Api(TestPlatform.server().address() + "public/", null);
    private final TestStudy study = new TestStudy(StudySettings.DEFAULT, 0, 2);
    private final Api coordinator = study.coordinator.api();
    private Release release;
    private String route;

    @BeforeEach
    void release() {
        study.addShortBeat("Patient-Name");
        study.open().mark(0, 0, 0).close();
        release = service(Releases.class)
                .release(
                        study.actor(),
                        study.id,
                        new Signature(study.coordinator.password(), "CC-BY-4.0", "Credit: a test"),
                        Progress.IGNORED);
        route = "releases/" + release.id();
    }

    @Test
    void aPageNeedsAConfirmedWarningAndExportsWithNoIdentifier() throws IOException {
        study.add("Secret Developer", Role.DEVELOPER)
                .api()
                .send("POST", route + "/submissions?name=%3Ci%3Emine", "text/csv", "record,qt_ms\nPatient-Name,403\n");
        assertThat(coordinator
                        .put(route + "/publication", WORDS.formatted(false))
                        .text())
                .contains("cannot be taken back");
        assertThat(visitor.get(route + "/").status()).isEqualTo(404);

        coordinator.put(route + "/publication", WORDS.formatted(true));
        var page = visitor.get(route + "/");
        var site = unzipped(coordinator.get(route + "/site.zip").bytes());

        assertThat(page.response().headers().firstValue("Set-Cookie")).isEmpty();
        assertThat(page.text())
                .contains(
                        "Two &lt;b&gt;beats&lt;/b&gt; &amp; more",
                        "CC-BY-4.0",
                        "Credit: a test",
                        release.sha256(),
                        "&lt;i&gt;mine",
                        "3.00",
                        "{{The QT\\_Group} and Family, Given}");
        assertThat(site.get("index.html")).isEqualTo(page.bytes());
        assertThat(Pattern.compile("href=\"([^\":]+)\"")
                        .matcher(page.text())
                        .results()
                        .map(link -> link.group(1)))
                .contains("reference.csv")
                .allMatch(site::containsKey);
        assertThat(new String(site.get("SHA256SUMS"), UTF_8))
                .contains(Sha256.of(site.get("signals.zip")) + "  signals.zip");
        assertThat(new Yaml()
                        .<Map<String, Object>>load(
                                visitor.get(route + "/CITATION.cff").text()))
                .contains(
                        entry("license", "CC-BY-4.0"),
                        entry("version", "1"),
                        entry(
                                "authors",
                                List.of(
                                        Map.of("name", "The QT_Group"),
                                        Map.of("family-names", "Family", "given-names", "Given"))));
        for (var file : site.entrySet()) {
            var inside =
                    file.getKey().endsWith(".zip") ? unzipped(file.getValue()) : Map.of(file.getKey(), file.getValue());
            inside.forEach((name, content) -> assertThat(name + new String(content, UTF_8))
                    .doesNotContain("Patient-Name", "Referee 1", "Secret Developer", "Coordinator"));
        }
        assertThat(Stream.of("marks.csv", "report.html", "release.zip")
                        .map(file -> visitor.get(route + "/" + file).status()))
                .containsOnly(404);

        coordinator.put(route + "/seal", "{'tries': 1}");
        assertThat(visitor.get(route + "/reference.csv").status()).isEqualTo(404);
        assertThat(visitor.get(route + "/").text()).contains("CC-BY-4.0").doesNotContain("3.00");
        coordinator.send("DELETE", route + "/publication", "application/json", "");
        assertThat(visitor.get(route + "/").status()).isEqualTo(404);
    }

    @Test
    void theConsensusIsWithheldWhileARefereeAnywhereIsBlindOnItsHeartbeat() {
        coordinator.put(route + "/publication", WORDS.formatted("true, 'keep_record_names': true"));
        assertThat(Sha256.of(visitor.get(route + "/reference.csv").bytes())).isEqualTo(release.sha256());

        var other = new TestStudy(StudySettings.DEFAULT, 0, 2);
        other.addBeat(study.ecgs.get(0));
        other.open();

        assertThat(visitor.get(route + "/reference.csv").status()).isEqualTo(404);
        assertThat(visitor.get(route + "/").text()).contains("Referees are still marking");
    }

    @Test
    void aSupersededOrWithdrawnReleaseSaysWhyAndTakesNoEntry() {
        coordinator.put(route + "/publication", WORDS.formatted(true));
        long later = study.release().id();

        assertThat(coordinator
                        .send("POST", route + "/withdrawal", "application/json", "{}")
                        .status())
                .isEqualTo(400);
        coordinator.send(
                "POST",
                route + "/withdrawal",
                "application/json",
                "{\"reason\": \"A wrong licence\", \"superseded_by\": " + later + "}");
        assertThat(visitor.get(route + "/").text())
                .contains("superseded by release 2", "A wrong licence", "signals.zip");
        assertThat(coordinator
                        .send("POST", route + "/submissions", "text/csv", "record,qt_ms\nPatient-Name,403\n")
                        .text())
                .contains("no more entries", "A wrong licence");

        coordinator.send("POST", route + "/withdrawal", "application/json", "{\"reason\": \"No consent\"}");
        assertThat(visitor.get(route + "/").text())
                .contains("withdrawn", "No consent")
                .doesNotContain("signals.zip");
        assertThat(visitor.get(route + "/reference.csv").status()).isEqualTo(404);
        assertThat(service(ReleaseVerifier.class).study(study.id))
                .flatMap(Verification::alterations)
                .isEmpty();
    }

    static Map<String, byte[]> unzipped(byte[] zip) throws IOException {
        var files = new LinkedHashMap<String, byte[]>();
        try (var in = new ZipInputStream(new ByteArrayInputStream(zip))) {
            for (var file = in.getNextEntry(); file != null; file = in.getNextEntry()) {
                files.put(file.getName(), in.readAllBytes());
            }
        }
        return files;
    }
}
