package org.fiducia.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fiducia.testing.TestPlatform.service;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fiducia.platform.blinding.RefereeTask;
import org.fiducia.platform.studies.FeedbackSettings;
import org.fiducia.platform.studies.Studies;
import org.fiducia.platform.studies.StudyProfile;
import org.fiducia.platform.studies.StudySettings;
import org.fiducia.testing.Api;
import org.fiducia.testing.TestStudy;
import org.junit.jupiter.api.Test;

/** What a referee can learn through the routes. The other referees mark at times that end in .137, to be traced. */
class BlindingTest {
    private static final double TRACER = 0.137;

    private static TestStudy inRoundTwo(StudySettings settings) {
        var study = new TestStudy(settings, 1, 3).open().mark(0, -20, TRACER, 20 + TRACER);
        study.close();
        return study;
    }

    private static String feedback(TestStudy study, int referee) {
        return "tasks/" + study.taskId(referee, 0) + "/feedback";
    }

    @Test
    void nothingButFeedbackTellsOfAnotherMarkOrOfTheRecord() {
        var study = inRoundTwo(StudySettings.DEFAULT);
        var referee = study.referees.get(0).api();
        var own = "tasks/" + study.taskId(0, 0);
        var replies = new ArrayList<>(List.of(
                referee.get("studies"), referee.get(own + "/beat"), referee.put(own + "/marks", "{'q_onset_ms': 1}")));
        Stream.of("tasks", "queue", "marks.csv", "tasks.csv", "settings.json", "pseudonyms.csv")
                .forEach(route -> replies.add(referee.get("studies/" + study.id + "/" + route)));

        assertThat(replies).extracting(Api.Reply::status).containsExactly(200, 200, 400, 200, 200, 403, 403, 403, 403);
        assertThat(replies).allSatisfy(reply -> assertThat(reply.text()).doesNotContain(".137", "case-1", "Referee 2"));
        assertThat(referee.post(feedback(study, 0)).text()).contains(".137", "Referee 3");
    }

    @Test
    void anotherRefereesTaskIsAnsweredAsIfItDidNotExist() {
        var study = inRoundTwo(StudySettings.DEFAULT);
        var theirs = "tasks/" + study.taskId(1, 0);

        for (var intruder : List.of(study.referees.get(0).api(), study.coordinator.api())) {
            assertThat(List.of(
                            intruder.get(theirs + "/beat"),
                            intruder.post(theirs + "/feedback"),
                            intruder.post(theirs + "/skip"),
                            intruder.put(theirs + "/marks", "{}")))
                    .extracting(Api.Reply::status)
                    .containsOnly(404);
        }
        assertThat(study.referees.get(1).api().post(feedback(study, 1)).status())
                .isEqualTo(200);
    }

    @Test
    void feedbackIsShownOnceHoweverManyAskAtOnceAndNotAfterMarking() {
        var study = inRoundTwo(StudySettings.DEFAULT);
        var route = feedback(study, 0);

        var statuses = IntStream.range(0, 6)
                .mapToObj(i -> CompletableFuture.supplyAsync(
                        () -> study.referees.get(0).api().post(route).status(), task -> new Thread(task).start()))
                .toList();
        study.remark(1, 0, 0);

        assertThat(statuses.stream().map(CompletableFuture::join))
                .containsExactlyInAnyOrder(200, 409, 409, 409, 409, 409);
        assertThat(study.referees.get(1).api().post(feedback(study, 1)).status())
                .isEqualTo(409);
    }

    @Test
    void theFirstRoundHasNoFeedbackAndTheDemocraticRoundOnlyTheOthersCentre() {
        var first = TestStudy.opened(1, 2);
        assertThat(first.referees.get(0).api().post(feedback(first, 0)).status())
                .isEqualTo(409);
        var study = inRoundTwo(StudySettings.DEFAULT);
        study.close();

        var shown = study.referees
                .get(0)
                .api()
                .post(feedback(study, 0))
                .json()
                .get("landmarks")
                .get(0);

        assertThat(shown.get("kind").asText()).isEqualTo("others");
        assertThat(shown.get("centre_ms").asDouble()).isCloseTo(study.qOnsetMs(0) + 10 + TRACER, within(1e-6));
        assertThat(shown.get("extremes")).isEmpty();
    }

    @Test
    void lettersStandInForNamesWhereTheStudySaysSo() {
        var study = inRoundTwo(StudySettings.DEFAULT.with(new FeedbackSettings(15, false)));

        var extremes = study.referees
                .get(1)
                .api()
                .post(feedback(study, 1))
                .json()
                .get("landmarks")
                .get(0)
                .get("extremes");

        assertThat(extremes)
                .extracting(extreme -> extreme.get("referee").asText())
                .hasSize(2)
                .doesNotHaveDuplicates()
                .allMatch(name -> name.matches("Referee [ABC]"));
    }

    @Test
    void eachRefereeHasAnOrderOfTheirOwn() {
        var study = TestStudy.opened(12, 2);
        Function<Integer, List<Integer>> order = referee -> IntStream.range(0, 12)
                .boxed()
                .sorted(Comparator.comparing(beat -> study.taskId(referee, beat)))
                .toList();

        assertThat(order.apply(0)).isNotEqualTo(order.apply(1));
        assertThat(study.tasks(0)).extracting(RefereeTask::id).isSorted();
    }

    @Test
    void anOpenReleaseIsWithheldFromWhoeverStillRefereesItsHeartbeatElsewhere() {
        var released = TestStudy.opened(1, 2).mark(0, 0, 0);
        released.close();
        service(Studies.class)
                .update(released.actor(), released.id, new StudyProfile("Open", "", true), StudySettings.DEFAULT, "");
        var route = "releases/" + released.release().id();
        var again = new TestStudy(StudySettings.DEFAULT, 0, 2);
        again.addBeat(released.ecgs.get(0));
        again.open().mark(0, 0, 0);
        var referee = again.referees.get(0).api();

        assertThat(referee.get(route + "/reference.csv").status()).isEqualTo(403);
        assertThat(referee.send("POST", route + "/submissions", "text/csv", "record,qt_ms\ncase-1,400")
                        .status())
                .isEqualTo(403);
        assertThat(released.referees.get(0).api().get(route + "/reference.csv").status())
                .isEqualTo(200);

        again.close();
        again.release();
        assertThat(referee.get(route + "/reference.csv").status()).isEqualTo(200);
    }
}
