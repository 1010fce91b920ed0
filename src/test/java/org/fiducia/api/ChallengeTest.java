package org.fiducia.api;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.fiducia.testing.TestPlatform.service;

import java.io.IOException;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.formats.reference.Reference;
import org.fiducia.platform.studies.Role;
import org.fiducia.platform.studies.StudySettings;
import org.fiducia.testing.Api;
import org.fiducia.testing.Tampering;
import org.fiducia.testing.TestStudy;
import org.jooq.DSLContext;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Six records of three patients, each with a QT of 400 ms. */
class ChallengeTest {
    private TestStudy study;
    private long releaseId;
    private String route;
    private Api coordinator;
    private Api developer;

    @BeforeEach
    void seal() {
        study = new TestStudy(StudySettings.DEFAULT, 0, 2);
        IntStream.range(0, 6).forEach(i -> study.addShortBeat());
        study.open();
        IntStream.range(0, 6).forEach(beat -> study.mark(beat, 0, 0));
        study.close();
        releaseId = study.release().id();
        route = "releases/" + releaseId;
        coordinator = study.coordinator.api();
        developer = study.add("Developer", Role.DEVELOPER).api();
        assertThat(attach("Ann", "Ann", "Bob", "Bob", "Cy", "Cy").status()).isEqualTo(200);
        coordinator.put(route + "/seal", "{'tries': 30}");
    }

    @Test
    void noAnswerBeforeClosingDependsOnAFinalMark() throws IOException {
        long first = submit("first", record -> 390);
        var inFinalPart = finalRecords();
        var before = answers(first);

        // Their QTs are now three times as long, and one has none.
        var reference = Reference.read(
                "reference.csv", coordinator.get(route + "/reference.csv").bytes());
        var changed = reference.rows().stream().map(row -> {
            double onsetMs = row.time(Landmark.Q_ONSET).orElseThrow().toDouble();
            var record = row.id().record();
            return record + ",II,"
                    + (!inFinalPart.contains(record)
                            ? onsetMs + "," + (onsetMs + 400)
                            : record.equals(inFinalPart.get(0)) ? "," : (onsetMs + 12_000) + "," + (onsetMs + 13_200));
        });
        Tampering.execute(
                "delete from submission where release_id = " + releaseId,
                "update release_file set content = convert_to('%s', 'UTF8') where name = 'reference.csv' and release_id = %d"
                        .formatted(
                                changed.collect(joining("\n", "record,lead,q_onset_ms,t_end_ms\n", "\n")), releaseId));

        assertThat(answers(submit("first", record -> 390))).isEqualTo(before);
        assertThat(String.join("", before)).doesNotContain("Ann", "Bob");
        assertThat(coordinator
                        .get(route + "/submissions/" + newest())
                        .json()
                        .at("/qt/n")
                        .asInt())
                .as("the coordinator sees the change")
                .isEqualTo(5);
    }

    @Test
    void theFinalPartDecidesAmongTheChosenEntriesOnceTheChallengeIsClosed() {
        long honest = submit("honest", record -> 430);
        var inFinalPart = finalRecords();
        long fitted = submit("fitted", record -> inFinalPart.contains(record) ? 445 : 400);
        long spare = submit("spare", record -> 433);
        var rival = study.add("Rival", Role.DEVELOPER).api();
        rival.send("POST", route + "/submissions?name=worse", "text/csv", table(record -> 440));
        rival.send("POST", route + "/submissions?name=better", "text/csv", table(record -> 405));

        assertThat(Stream.of("case-1 case-2", "case-3 case-4", "case-5 case-6"))
                .allSatisfy(records -> assertThat(Stream.of(records.split(" "))
                                .map(inFinalPart::contains)
                                .distinct())
                        .hasSize(1));
        assertThat(inFinalPart).hasSize(2);
        assertThat(attach("Ann", "Ann", "Ann", "Ann", "Ann", "Ann").status()).isEqualTo(409);
        assertThat(names()).first().isEqualTo("fitted");
        assertThat(Stream.of(honest, fitted, spare).map(entry -> choose(developer, entry)))
                .containsExactly(200, 200, 409);
        assertThat(choose(rival, honest)).isEqualTo(404);
        assertThat(Stream.of("final", "all")
                        .map(part -> developer
                                .get(route + "/leaderboard?part=" + part)
                                .status()))
                .containsOnly(409);

        assertThat(coordinator
                        .post("studies/" + study.id + "/challenge/closing")
                        .status())
                .isEqualTo(200);

        assertThat(names()).containsExactly("better", "honest", "fitted");
        assertThat(developer.get(route + "/leaderboard").json().findValuesAsText("penalised_rms_ms"))
                .containsExactly("5.0", "30.0", "45.0");
        assertThat(developer
                        .get(route + "/submissions/" + spare + "/comparison")
                        .status())
                .isEqualTo(409);
        assertThat(choose(developer, spare)).isEqualTo(409);
        assertThat(developer
                        .send("POST", route + "/submissions", "text/csv", table(record -> 400))
                        .text())
                .contains("closed");
        assertThat(developer.get(route + "/reference.csv").status()).isEqualTo(403);

        assertThat(developer
                        .send("DELETE", route + "/submissions/" + honest, "application/json", "")
                        .json()
                        .get("withdrawn")
                        .asBoolean())
                .isTrue();
        assertThat(names()).containsExactly("better", "fitted");
        assertThat(developer.get(route + "/challenge").json().get("tries_left").asInt())
                .isEqualTo(27);
    }

    @Test
    void anOpenReleaseGivesGroupsButNoPatientsNameAndASealCanWithholdTheSignals() {
        coordinator.put("studies/" + study.id + "/challenge", "{'signals_withheld': true}");
        assertThat(developer.get(route + "/signals.zip").status()).isEqualTo(403);
        coordinator.send("DELETE", route + "/seal", "application/json", "");
        var score =
                developer.get(route + "/submissions/" + submit("open", record -> record.equals("case-1") ? 412 : 400));

        assertThat(developer.get(route + "/signals.zip").status()).isEqualTo(200);
        assertThat(score.json().at("/groups/site/north/qt/bias_ms").asDouble()).isEqualTo(4);
        assertThat(score.json().get("resampled_by").asText()).isEqualTo("patient");
        assertThat(score.json().at("/groups/t_wave").has("unknown")).isFalse();
        assertThat(score.text()).doesNotContain("Ann");
        assertThat(developer.get(route + "/groups.csv").text())
                .startsWith("record,patient,site\ncase-1,1,north\ncase-2,1,north\ncase-3,2,north\n");
    }

    /** All that a developer can ask for and that is computed from the reference, without ids and times. */
    private List<String> answers(long entry) throws IOException {
        var own = "/submissions/" + entry;
        var lacking = developer.send(
                "POST", route + "/submissions", "text/csv", table(record -> 400).replace("case-6,400\n", ""));
        var pages =
                BenchmarkRoutesTest.names(developer.get(route + "/pages.zip").bytes());
        return Stream.concat(
                        Stream.of(lacking.text(), pages.toString()),
                        Stream.of(
                                        own,
                                        own + "/report.html",
                                        own + "/comparison",
                                        "/leaderboard",
                                        "/submissions",
                                        "/challenge")
                                .map(path -> developer.get(route + path).text()))
                .map(text -> text.replaceAll("\"(id|submitted_at)\":[^,]+", ""))
                .toList();
    }

    private List<String> finalRecords() {
        return service(DSLContext.class)
                .fetch(
                        "select name from challenge_part join recording on id = recording_id where is_final and study_id = ?",
                        study.id)
                .getValues(0, String.class);
    }

    private Api.Reply attach(String... patients) {
        var rows = IntStream.range(0, 6)
                .mapToObj(i -> "case-" + (i + 1) + "," + patients[i] + "," + (i < 3 ? "north" : "south") + "\n");
        return coordinator.send(
                "PUT",
                "studies/" + study.id + "/groups",
                "text/csv",
                rows.collect(joining("", "record,patient,site\n", "")));
    }

    private long submit(String name, ToIntFunction<String> qtMs) {
        var reply = developer.send("POST", route + "/submissions?name=" + name, "text/csv", table(qtMs));
        assertThat(reply.status()).as(reply.text()).isEqualTo(200);
        return newest();
    }

    private long newest() {
        return developer.get(route + "/submissions").json().at("/0/id").asLong();
    }

    private int choose(Api author, long entry) {
        return author.put(route + "/submissions/" + entry + "/choice", "{'chosen': true}")
                .status();
    }

    private List<String> names() {
        return developer.get(route + "/leaderboard").json().findValuesAsText("name");
    }

    private static String table(ToIntFunction<String> qtMs) {
        return IntStream.rangeClosed(1, 6)
                .mapToObj(i -> "case-" + i + "," + qtMs.applyAsInt("case-" + i) + "\n")
                .collect(joining("", "record,qt_ms\n", ""));
    }
}
