package org.fiducia.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fiducia.platform.benchmarks.Seals;
import org.fiducia.platform.releases.ReleaseFile;
import org.fiducia.platform.studies.Role;
import org.fiducia.testing.Api;
import org.fiducia.testing.TestPlatform;
import org.fiducia.testing.TestStudy;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SealTest {
    private static final String WHOLE = "record,qt_ms\ncase-1,433.04\ncase-2,433.04\n";

    private TestStudy study;
    private String route;
    private Api developer;

    @BeforeEach
    void sealAsItIsMade() {
        study = TestStudy.opened(2, 2).mark(0, 0, 0).mark(1, 0, 0);
        study.close();
        TestPlatform.service(Seals.class).chooseForNewReleases(study.actor(), study.id, 2);
        route = "releases/" + study.release().id();
        developer = study.add("Developer", Role.DEVELOPER).api();
    }

    @Test
    void aDeveloperGetsSignalsPagesAndAggregatesButNoMarkUntilItIsLifted() throws IOException {
        var files = Stream.concat(
                        Stream.of(ReleaseFile.values())
                                .filter(file -> file != ReleaseFile.TERMS)
                                .map(ReleaseFile::fileName),
                        Stream.of("release.zip", "groups.csv"))
                .toList();
        var score = submit(WHOLE);
        var entry = route + "/submissions/"
                + developer.get(route + "/submissions").json().at("/0/id");

        assertThat(files).allMatch(file -> developer.get(route + "/" + file).status() == 403);
        assertThat(BenchmarkRoutesTest.names(developer.get(route + "/pages.zip").bytes()))
                .containsExactly("measuring-leads.csv", "case-1.png", "case-2.png");
        assertThat(developer.get(route + "/signals.zip").status()).isEqualTo(200);
        assertThat(score.json().at("/qt/bias_ms").asDouble())
                .as("one beat, rounded to 50 ms")
                .isEqualTo(50);
        assertThat(developer.get(route + "/terms.json").json().has("licence")).isTrue();
        assertThat(List.of(
                        score.text(),
                        developer.get(entry).text(),
                        developer.get(entry + "/report.html").text(),
                        developer.get(route + "/leaderboard").text().replaceAll("\"submitted_at\":\"[^\"]+", "")))
                .allSatisfy(text -> assertThat(text).doesNotContain("case-", "3.04", "Referee 1"));
        assertThat(study.coordinator.api().get(entry).text()).contains("case-1", "3.04");
        assertThat(developer
                        .send("DELETE", route + "/seal", "application/json", "")
                        .status())
                .isEqualTo(403);

        assertThat(study.coordinator
                        .api()
                        .send("DELETE", route + "/seal", "application/json", "")
                        .status())
                .isEqualTo(204);
        assertThat(developer.get(route + "/reference.csv").status()).isEqualTo(200);
        assertThat(developer.get(entry).text()).contains("case-1");
        assertThat(study.coordinator.api().put(route + "/seal", "{'tries': 0}").status())
                .isEqualTo(400);
        assertThat(study.coordinator.api().put(route + "/seal", "{'tries': 1}").status())
                .isEqualTo(200);
        assertThat(developer.get(entry).text()).doesNotContain("case-1");
        assertThat(submit(WHOLE).status()).isEqualTo(409);
    }

    @Test
    void onlyARefusalThatTellsOfTheMarksUsesUpATry() {
        var elsewhere = "record,q_onset_ms,t_end_ms\ncase-1,10,400\ncase-2,10,400\n";

        assertThat(submit("record,qt_ms\ncase-1,400\n").json().get("detail").asText())
                .contains("has not used up a try", "case-2");
        assertThat(submit("record,qt_ms\ncase-1,many\n").status()).isEqualTo(400);
        assertThat(submit(elsewhere).json().get("detail").asText())
                .contains("less than 95%", "used up a try. Tries left: 1")
                .doesNotContain("case-");
        assertThat(developer.get(route + "/leaderboard").json()).isEmpty();
        assertThat(Stream.of(submit(WHOLE), submit(WHOLE)).map(Api.Reply::status))
                .containsExactly(200, 409);
    }

    @Test
    void entriesSentAtOnceGetNoMoreTriesThanThereAre() {
        var replies = IntStream.range(0, 8)
                .mapToObj(i ->
                        CompletableFuture.supplyAsync(() -> submit(WHOLE).status(), task -> new Thread(task).start()))
                .toList();

        assertThat(replies.stream().map(CompletableFuture::join))
                .containsExactlyInAnyOrder(200, 200, 409, 409, 409, 409, 409, 409);
        assertThat(developer.get(route + "/submissions").json()).hasSize(2);
    }

    @Test
    void aLaterReleaseOfTheSameMarksIsSealedTooAndRenewsNoTry() {
        assertThat(Stream.of(submit(WHOLE), submit(WHOLE))
                        .map(reply -> reply.json().get("tries_left").asInt()))
                .containsExactly(1, 0);
        TestPlatform.service(Seals.class).chooseForNewReleases(study.actor(), study.id, null);
        study.addBeat();
        study.open().mark(2, 0, 0).close();

        route = "releases/" + study.release().id();

        assertThat(developer.get(route + "/reference.csv").status()).isEqualTo(403);
        assertThat(submit(WHOLE + "case-3,400\n").json().get("detail").asText()).contains("used all your tries");
    }

    @Test
    void aRowAtEveryMillisecondDoesNotGetTheQOnsetForNothing() {
        var comb = new StringBuilder("record,q_onset_ms,t_end_ms\n");
        for (int beat = 0; beat < 2; beat++) {
            for (int offMs = -20; offMs <= 20; offMs++) {
                comb.append(
                        "case-" + (beat + 1) + "," + (study.qOnsetMs(beat) + offMs) + "," + study.tEndMs(beat) + "\n");
            }
        }

        assertThat(submit(comb.toString()).text()).contains("less than 95%", "one row");
        assertThat(developer.get(route + "/leaderboard").json()).isEmpty();
    }

    private Api.Reply submit(String table) {
        return developer.send("POST", route + "/submissions", "text/csv", table);
    }
}
