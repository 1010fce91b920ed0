package org.fiducia.demo;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.fiducia.platform.database.schema.Tables.BEAT;
import static org.fiducia.platform.database.schema.Tables.RECORDING;
import static org.fiducia.platform.database.schema.Tables.TASK;
import static org.fiducia.testing.TestPlatform.service;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.stats.PairedQuantity;
import org.fiducia.platform.benchmarks.Leaderboards;
import org.fiducia.platform.database.ColumnValues;
import org.fiducia.platform.paired.PairedComparisons;
import org.fiducia.platform.releases.Releases;
import org.fiducia.platform.releases.Signature;
import org.fiducia.platform.rounds.Rounds;
import org.fiducia.platform.scans.ScanEditing;
import org.fiducia.platform.scans.ScanFilter;
import org.fiducia.platform.scans.Scans;
import org.fiducia.platform.studies.Studies;
import org.fiducia.platform.work.Progress;
import org.fiducia.testing.Api;
import org.fiducia.testing.Person;
import org.fiducia.testing.TestPlatform;
import org.jooq.DSLContext;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class DemoTest {
    private final Person coordinator = TestPlatform.demo("coordinator");
    private final Api referee = TestPlatform.demo("referee").api();

    @BeforeAll
    static void computeTheDemo() {
        TestPlatform.addDemoExamples();
    }

    @Test
    void theReleasedStudyIsOpenToAllAndLabelled() {
        var release = TestPlatform.person("Passer-by", false)
                .api()
                .get("releases")
                .json()
                .valueStream()
                .filter(each -> each.get("study").asText().equals(ExampleStudies.RELEASED))
                .findFirst()
                .orElseThrow();

        assertThat(List.of(
                        release.get("synthetic_ecgs").asBoolean(),
                        release.get("simulated_referees").asBoolean()))
                .containsOnly(true);
        assertThat(referee.get("releases/" + release.get("id") + "/marks.csv").text())
                .contains("synthetic-001", "Simulated referee 5");
    }

    @Test
    void theDigitizerReadsPrintedStripsAndIsEnteredOnce() {
        var developer = TestPlatform.demo("developer").actor();
        long releaseId = service(Releases.class)
                .ofStudy(developer, studyNamed(ExampleStudies.RELEASED))
                .get(0)
                .id();

        service(ExampleEntries.class).submitDigitized(developer, releaseId, Stream.of(new ExampleCase(1)));
        service(Demo.class).scoreDigitizer();

        assertThat(service(Leaderboards.class).of(developer, releaseId, null))
                .filteredOn(row -> row.submission().name().startsWith("Fiducia's digitizer"))
                .singleElement()
                .matches(row -> row.coverage() == 1 / 30.0 && row.rmsMs() < 26);
    }

    @Test
    void preparingAgainKeepsTheLoginsAndAddsNothing() {
        var before = service(Studies.class).list(coordinator.actor()).size();

        assertThat(service(Demo.class).prepare(TestPlatform.server().folder()))
                .extracting(DemoLogin::token)
                .contains(coordinator.token());
        assertThat(service(Studies.class).list(coordinator.actor())).hasSize(before);
    }

    @Test
    void theSimulatedFourAnswerEachRoundAtOnceSoOneVisitorReachesFeedbackAndARelease() {
        long studyId = studyNamed("Be the fifth referee");
        var rounds = service(Rounds.class);
        assertThat(referee.get("studies/" + studyId + "/tasks").json()).hasSize(10);
        int showings = 0;
        boolean finished = false;

        while (!finished) {
            for (var task : referee.get("studies/" + studyId + "/tasks").json()) {
                showings +=
                        referee.post("tasks/" + task.get("id") + "/feedback").status() == 200 ? 1 : 0;
                assertThat(referee.put("tasks/" + task.get("id") + "/marks", trueMarks(task))
                                .status())
                        .isEqualTo(200);
            }
            assertThat(rounds.progress(coordinator.actor(), studyId)).allMatch(progress -> progress.left() == 0);
            finished = rounds.close(
                            coordinator.actor(),
                            studyId,
                            rounds.batches(coordinator.actor(), studyId).get(0).roundId(),
                            Progress.IGNORED)
                    .finished();
        }

        assertThat(showings)
                .as("even a flawless visitor sees feedback, but not for minutes")
                .isBetween(1, 6);
        assertThat(service(Releases.class)
                        .release(coordinator.actor(), studyId, Signature.of(coordinator.password()), Progress.IGNORED)
                        .beatCount())
                .isEqualTo(10);
    }

    private String trueMarks(JsonNode task) {
        var record = service(DSLContext.class)
                .select(RECORDING.NAME)
                .from(TASK)
                .join(BEAT)
                .on(BEAT.ID.eq(TASK.BEAT_ID))
                .join(RECORDING)
                .on(RECORDING.ID.eq(BEAT.RECORDING_ID))
                .where(TASK.ID.eq(task.get("id").asLong()))
                .fetchSingle()
                .value1();
        var truth =
                ExampleCase.markedBeat(ExampleCase.named(record).orElseThrow().ecg());
        return task.get("landmarks")
                .valueStream()
                .map(key -> ColumnValues.landmark(key.asText()))
                .map(landmark -> "'" + landmark.column() + "': " + truth.timeMs(landmark))
                .collect(joining(", ", "{", "}"));
    }

    @Test
    void onePageThatAwaitsReviewGetsItsTWaveBackFromAnAnchor() {
        long studyId = studyNamed("A box of scans");
        var scans = service(Scans.class);
        Awaitility.await()
                .atMost(Duration.ofMinutes(2))
                .until(() -> scans.counts(coordinator.actor(), studyId).of(ScanFilter.REVIEW) == 3);
        var scan = scans.page(coordinator.actor(), studyId, ScanFilter.REVIEW, 0, 3).stream()
                .filter(each -> each.label().startsWith("needs an anchor"))
                .findFirst()
                .orElseThrow();
        var editing = service(ScanEditing.class);
        var before = editing.draft(coordinator.actor(), studyId, scan.id());
        var ecg = new ExampleCase(301).ecg();
        var truth = ecg.recording().lead("II").orElseThrow();
        int end = ecg.recording().sampleAt(ExampleCase.markedBeat(ecg).timeMs(Landmark.T_END));
        int peak = IntStream.range(end - 100, end)
                .boxed()
                .max(Comparator.comparingDouble(truth::millivoltsAt))
                .orElseThrow();
        double heightMv = truth.millivoltsAt(peak) - truth.millivoltsAt(end);
        double baselineMv = before.tracing().signal().get(0).toLead().millivoltsAt(end + 15)
                - truth.millivoltsAt(end + 15)
                + truth.millivoltsAt(end);
        var anchor = before.tracing()
                .leads()
                .get(0)
                .mapping()
                .pixelAt(ecg.recording().timeMs(peak), baselineMv + heightMv);

        var after = editing.correct(
                coordinator.actor(),
                studyId,
                scan.id(),
                before.revision(),
                before.settings().withAnchor("II", anchor));

        ToDoubleFunction<ScanEditing.Draft> worstErrorMv = draft -> {
            var traced = draft.tracing().signal().get(0).toLead();
            return IntStream.range(end - 100, end)
                    .mapToDouble(i -> Math.abs(
                            traced.millivoltsAt(i) - baselineMv - truth.millivoltsAt(i) + truth.millivoltsAt(end)))
                    .max()
                    .orElseThrow();
        };
        assertThat(worstErrorMv.applyAsDouble(before)).isGreaterThan(0.7 * heightMv);
        assertThat(worstErrorMv.applyAsDouble(after)).isLessThan(0.4 * heightMv);
    }

    @Test
    void thePairedStudyIsFinished() {
        var report = service(PairedComparisons.class)
                .report(coordinator.actor(), studyNamed("Paired"))
                .orElseThrow();

        assertThat(report.comparisons().get(0).consensus(PairedQuantity.QT).size())
                .isEqualTo(8);
        assertThat(report.report().cautions())
                .anyMatch(caution -> caution.contains("simulated"))
                .noneMatch(caution -> caution.contains("owed"));
    }

    private long studyNamed(String start) {
        return service(Studies.class).list(coordinator.actor()).stream()
                .filter(study -> study.name().startsWith(start))
                .findFirst()
                .orElseThrow()
                .id();
    }
}
