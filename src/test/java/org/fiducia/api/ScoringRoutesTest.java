package org.fiducia.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.fiducia.testing.TestPlatform.service;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import org.fiducia.platform.jobs.JobRunner;
import org.fiducia.platform.studies.Role;
import org.fiducia.platform.studies.StudySettings;
import org.fiducia.testing.Api;
import org.fiducia.testing.Tampering;
import org.fiducia.testing.TestScans;
import org.fiducia.testing.TestStudy;
import org.jooq.DSLContext;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ScoringRoutesTest {
    private final TestStudy study = new TestStudy(StudySettings.DEFAULT, 0, 2);
    private final Api developer = study.add("Developer", Role.DEVELOPER).api();
    private long releaseId;
    private String route;

    @BeforeEach
    void sealWithTwoTries() {
        study.addShortBeat();
        study.open().mark(0, 0, 0).close();
        releaseId = study.release().id();
        route = "releases/" + releaseId;
        study.coordinator.api().put(route + "/seal", "{'tries': 2}");
    }

    @Test
    void anEntryWhoseWorkerDiedIsScoredOnceAfterARestart() {
        var signals = developer.get(route + "/signals.zip").bytes();
        TestScans.stopJobs();
        JsonNode queued;
        try {
            var reply = developer.send("POST", route + "/scorings?name=mine&pages=scanned", "application/zip", signals);
            queued = reply.json();
            assertThat(reply.status()).isEqualTo(202);
            assertThat(queued.get("state").asText()).isEqualTo("waiting");
            assertThat(queued.get("uses_try").asBoolean()).isTrue();
            assertThat(study.coordinator
                            .api()
                            .post("studies/" + study.id + "/challenge/closing")
                            .text())
                    .contains("still being scored");
            Tampering.execute(
                    "update scoring set attempts = 1, step = 'case-1 (1 of 1)' where id = " + queued.get("id"),
                    "update scheduled_tasks set picked = true, picked_by = 'a dead process', last_heartbeat = now() - interval '1 hour' where task_name = 'score'");
            assertThat(progress(queued).get("step").asText()).isEqualTo("case-1 (1 of 1)");
        } finally {
            service(JobRunner.class).start();
        }

        var entry = ended(queued).get("entry");

        assertThat(developer.get(route + "/submissions").json()).singleElement().satisfies(own -> {
            assertThat(own.get("id")).isEqualTo(entry);
            assertThat(own.get("board").asText()).isEqualTo("scanned");
        });
        assertThat(developer
                        .get(route + "/submissions/" + entry)
                        .json()
                        .get("tries_left")
                        .asInt())
                .isEqualTo(1);
        assertThat(keptFiles()).isEqualTo(1);
        developer.send("DELETE", route + "/submissions/" + entry, "application/json", "");
        assertThat(keptFiles()).isZero();
    }

    @Test
    void aFaultyEntryEndsWithItsCauseAndUsesNoTry() {
        var failed = ended(developer
                .send("POST", route + "/scorings", "text/csv", "record,qt_ms\ncase-1,many\n")
                .json());

        assertThat(failed.get("state").asText()).isEqualTo("failed");
        assertThat(failed.get("problem").asText()).contains("row 2", "many");
        assertThat(developer.get(route + "/challenge").json().get("tries_left").asInt())
                .isEqualTo(2);
        assertThat(developer.post(route + "/scorings/printed?pages=crumpled").text())
                .contains("must be one of clean");
    }

    private JsonNode ended(JsonNode queued) {
        return await().atMost(Duration.ofMinutes(15))
                .until(() -> progress(queued), now -> now.get("state").asText().matches("done|failed"));
    }

    private JsonNode progress(JsonNode queued) {
        return developer.get(route + "/scorings/" + queued.get("id")).json();
    }

    private int keptFiles() {
        return service(DSLContext.class)
                .fetch(
                        "select 1 from signal_upload_part join submission on upload_id = signal_upload_id where release_id = ?",
                        releaseId)
                .size();
    }
}
