package org.fiducia.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.fiducia.core.provenance.Sha256;
import org.fiducia.platform.releases.Release;
import org.fiducia.platform.studies.Role;
import org.fiducia.testing.Api;
import org.fiducia.testing.TestPlatform;
import org.fiducia.testing.TestStudy;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReleaseRoutesTest {
    private static TestStudy study;
    private static Release release;
    private static Api developer;
    private static String route;

    @BeforeAll
    static void release() {
        study = TestStudy.opened(2, 2).mark(0, 0, 0).mark(1, 0, 0);
        study.close();
        release = study.release();
        developer = study.add("Developer", Role.DEVELOPER).api();
        route = "releases/" + release.id();
    }

    @Test
    void aDeveloperDownloadsEachFormatWithTheNumberAndHash() {
        var listed = developer.get("releases").json();
        assertThat(listed.get(listed.size() - 1).get("sha256").asText())
                .isEqualTo(Sha256.of(developer.get(route + "/reference.csv").bytes()));
        assertThat(developer.get(route + "/reference.csv").type()).isEqualTo("text/csv;charset=UTF-8");
        assertThat(developer.get(route + "/reference.json").text()).contains(release.sha256());
        assertThat(developer.get(route + "/reference.xlsx").type()).endsWith("spreadsheetml.sheet");
        assertThat(developer.get(route + "/other.csv").status()).isEqualTo(404);
    }

    @Test
    void aClosedReleaseDoesNotExistForOthers() {
        for (var other : List.of(
                TestPlatform.person("Outsider", true).api(),
                study.referees.get(0).api())) {
            assertThat(other.get("releases").json())
                    .noneMatch(listed -> listed.get("id").asLong() == release.id());
            assertThat(other.get(route + "/reference.csv").status()).isEqualTo(404);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"text/csv", "application/x-www-form-urlencoded", "multipart/form-data; boundary=cut"})
    void anEntryIsScoredHoweverItIsSent(String type) {
        var table = "record,qt_ms\ncase-1,403\n";
        var form = "--cut\r\nContent-Disposition: form-data; name=\"file\"; filename=\"mine.csv\"\r\n\r\n" + table
                + "\r\n--cut--\r\n";

        var score = developer
                .send("POST", route + "/submissions?name=mine", type, type.startsWith("multipart") ? form : table)
                .json();

        assertThat(score.at("/qt/bias_ms").asDouble()).isEqualTo(3);
        assertThat(score.at("/qt/coverage").asDouble()).isEqualTo(0.5);
        assertThat(score.get("challenge_score_ms").asDouble()).isEqualTo(6);
    }

    @Test
    void aFaultyEntryIsRefusedWithItsRow() {
        var reply = developer.send(
                "POST", route + "/submissions", "text/csv", "record,q_onset_ms,t_end_ms\ncase-1,1400,1000\n");

        assertThat(reply.status()).isEqualTo(400);
        assertThat(reply.json().get("detail").asText()).contains("row 2");
    }

    @Test
    void everyFailureIsAProblemDocument() {
        var nobody = new Api(developer.base(), null);
        var replies = List.of(
                nobody.get("studies"),
                new Api(developer.base(), "guess").get("studies"),
                developer.get("nothing"),
                developer.get("studies/x/tasks"),
                developer.post("studies"));

        assertThat(replies).extracting(Api.Reply::status).containsExactly(401, 401, 404, 400, 405);
        assertThat(replies)
                .allMatch(reply -> reply.type().startsWith("application/problem+json")
                        && reply.json().get("status").asInt() == reply.status());
    }

    @Test
    void readinessAndTheDescriptionNeedNoLoginButThePagesRoutesDo() {
        var anyone = new Api(TestPlatform.server().address(), developer.token());

        assertThat(anyone.get("actuator/health/readiness").status()).isEqualTo(200);
        assertThat(anyone.get("v3/api-docs").text())
                .contains("/api/v1/tasks/{id}/marks", "window_start_ms")
                .doesNotContain("/browser/");
        assertThat(anyone.get("browser/studies").status()).isEqualTo(401);
    }
}
