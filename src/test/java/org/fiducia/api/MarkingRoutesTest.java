package org.fiducia.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import org.fiducia.core.ecg.Millis;
import org.fiducia.testing.Api;
import org.fiducia.testing.TestStudy;
import org.junit.jupiter.api.Test;

class MarkingRoutesTest {
    private final TestStudy study = TestStudy.opened(1, 2);
    private final Api referee = study.referees.get(0).api();
    private final String marks = "tasks/" + study.taskId(0, 0) + "/marks";

    private String answer(double qOffsetMs, String more) {
        return "{'q_onset_ms': " + (study.qOnsetMs(0) + qOffsetMs) + ", 't_end_ms': " + study.tEndMs(0) + more + "}";
    }

    private String exported() {
        return study.coordinator.api().get("studies/" + study.id + "/marks.csv").text();
    }

    @Test
    void aTaskIsListedUntilItIsAnswered() {
        var task = referee.get("studies/" + study.id + "/tasks").json().get(0);
        assertThat(task.get("round").asInt()).isEqualTo(1);
        assertThat(task.get("landmarks")).extracting(JsonNode::asText).containsExactly("q_onset", "t_end");
        assertThat(task.get("window_end_ms").asDouble()
                        - task.get("window_start_ms").asDouble())
                .isGreaterThanOrEqualTo(1_200);

        assertThat(referee.put(marks, "{'q_onset_ms': " + (study.qOnsetMs(0) + 0.25) + ", 't_end_ms': 'unmeasurable'}")
                        .status())
                .isEqualTo(200);

        assertThat(referee.get("studies/" + study.id + "/tasks").json()).isEmpty();
        assertThat(exported()).contains((study.qOnsetMs(0) + 0.25) + ",unmeasurable");
    }

    @Test
    void repeatingARequestIsSafeEvenAfterTheRoundHasClosed() {
        var body = answer(0, ", 'revision': 0, 'group_t_end': true");
        assertThat(referee.put(marks, body).json().get("revision").asInt()).isEqualTo(1);
        assertThat(referee.put(marks, body).json().get("revision").asInt()).isEqualTo(1);
        study.close();

        assertThat(referee.put(marks, body).status()).isEqualTo(200);
        assertThat(referee.put(marks, answer(2, "")).status()).isEqualTo(409);
    }

    @Test
    void aStaleRevisionNeverOverwritesANewerMark() {
        referee.put(marks, answer(0, ""));
        referee.put(marks, answer(2, ", 'revision': 1"));

        assertThat(referee.put(marks, answer(4, ", 'revision': 1")).status()).isEqualTo(409);
        assertThat(exported()).contains("," + Millis.of(study.qOnsetMs(0) + 2) + ",");
    }

    @Test
    void aFaultyAnswerIsAProblemDocumentThatNamesTheFieldAndStoresNothing() {
        var before = exported();
        var faults = Map.of(
                answer(500, ""),
                "t_end_ms",
                answer(-2_000, ""),
                "outside the beat's window",
                "{'q_onset_ms': " + study.qOnsetMs(0) + "}",
                "t_end_ms is missing",
                "{'q_onset_ms': 'soon', 't_end_ms': 1e400}",
                "q_onset_ms must be a number",
                answer(0, ", 'group_tend': true"),
                "group_tend",
                answer(0, ", 'qrs_end_ms': 2000"),
                "qrs_end_ms was not asked for",
                answer(0, ", 'speed_mm_per_s': 250"),
                "does not allow zoom",
                answer(0, ", 't_end_ms': 1"),
                "no field twice",
                "[]",
                "JSON object",
                "{",
                "JSON object");

        faults.forEach((body, cause) -> {
            var reply = referee.put(marks, body);
            assertThat(tuple(reply.status(), reply.type())).as(body).isEqualTo(tuple(400, "application/problem+json"));
            assertThat(reply.json().get("detail").asText()).contains(cause);
        });
        assertThat(exported()).isEqualTo(before);
    }

    @Test
    void aRemarkMustKeepItsOrderWithTheRefereesOwnStandingMark() {
        study.mark(0, 0, 20).close();

        assertThat(referee.put(
                                "tasks/" + study.taskId(0, 0) + "/marks",
                                "{'q_onset_ms': " + (study.tEndMs(0) + 2) + "}")
                        .json()
                        .get("detail")
                        .asText())
                .contains("must come after");
    }
}
