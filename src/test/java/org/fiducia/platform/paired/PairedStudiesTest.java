package org.fiducia.platform.paired;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.fiducia.platform.database.schema.Tables.BATCH;
import static org.fiducia.platform.database.schema.Tables.PAIRED_BEAT;
import static org.fiducia.platform.database.schema.Tables.ROUND;
import static org.fiducia.platform.database.schema.Tables.TASK;
import static org.fiducia.testing.TestPlatform.service;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.ecg.Resampling;
import org.fiducia.core.formats.signal.SignalSource;
import org.fiducia.core.stats.PairedQuantity;
import org.fiducia.platform.blinding.PaperDisplay;
import org.fiducia.platform.blinding.RefereeTask;
import org.fiducia.platform.blinding.Workload;
import org.fiducia.platform.database.schema.tables.records.PairedBeatRecord;
import org.fiducia.platform.marking.Marking;
import org.fiducia.platform.members.Invitations;
import org.fiducia.platform.members.Members;
import org.fiducia.platform.recordings.Recordings;
import org.fiducia.platform.releases.Release;
import org.fiducia.platform.releases.Releases;
import org.fiducia.platform.releases.Signature;
import org.fiducia.platform.rounds.Rounds;
import org.fiducia.platform.studies.Role;
import org.fiducia.platform.work.Progress;
import org.fiducia.testing.Person;
import org.fiducia.testing.TestPlatform;
import org.fiducia.testing.TestScans;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;
import org.junit.jupiter.api.Test;

class PairedStudiesTest {
    private static final String OTHER_TOOL = "folder:other tool";

    private final TestScans paper = new TestScans(2);
    private final PairedStudies paired = service(PairedStudies.class);
    private final Marking marking = service(Marking.class);
    private final DSLContext sql = service(DSLContext.class);
    private final Person referee = paper.study.referees.get(0);
    private long id;

    @Test
    void nothingInATasksDataTellsTheSourceOrThePair() {
        IntStream.rangeClosed(41, 44).forEach(this::addCase);
        open(List.of(OTHER_TOOL), Duration.ZERO);

        var tasks = referee.api().get("studies/" + id + "/tasks").json();
        var beats = tasks.valueStream()
                .map(task ->
                        referee.api().get("tasks/" + task.get("id") + "/beat").json())
                .toList();

        assertThat(tasks.valueStream()
                        .map(task ->
                                ((ObjectNode) task.deepCopy()).without("id").toString()))
                .hasSize(8)
                .containsOnly(
                        ((ObjectNode) tasks.get(0).deepCopy()).without("id").toString());
        for (var field :
                List.of("/lead", "/rr_ms", "/paper", "/trace/rate_hz", "/trace/first_sample", "/trace/duration_ms")) {
            assertThat(beats.stream().map(beat -> beat.at(field)).distinct())
                    .as(field)
                    .hasSize(1);
        }
        assertThat(beats).allSatisfy(beat -> {
            assertThat(beat.at("/trace/leads").findValuesAsText("name")).containsExactly("II", "V5");
            var samples = beat.at("/trace/leads/0/microvolts")
                    .valueStream()
                    .filter(JsonNode::isNumber)
                    .map(JsonNode::asInt)
                    .sorted()
                    .toList();
            assertThat(samples.get(samples.size() / 2))
                    .as("the other tool's offset is gone")
                    .isZero();
        });
        assertThat(beats.stream().map(beat -> beat.get("anchor_ms")).distinct().count())
                .as("more clocks than pairs")
                .isGreaterThan(4);
        assertThat(tasks.valueStream()
                        .limit(4)
                        .map(task -> copyOf(task.get("id").asLong()).getPair()))
                .doesNotHaveDuplicates();
    }

    @Test
    void eachSourceGetsItsOwnConsensusAndTheirDifferenceIsReported() {
        IntStream.rangeClosed(41, 43).forEach(this::addCase);
        paper.study.addBeat();
        var created = open(List.of(OTHER_TOOL), Duration.ZERO);
        for (var person : paper.study.referees) {
            marking.openTasks(person.actor(), id).forEach(task -> {
                var copy = copyOf(task.id());
                mark(person, task, 380 + 20 * copy.getPair() + copy.getSource() * 2 * copy.getPair());
            });
        }

        var comparison = service(PairedComparisons.class)
                .report(paper.coordinator, id)
                .orElseThrow()
                .comparisons()
                .get(0);

        assertThat(created.leftOut())
                .containsExactly(
                        "case-4, beat 1: other tool has no recording of this name, or several share the name.");
        assertThat(comparison.consensus(PairedQuantity.QT).differences().mean().known())
                .as("of 2, 4 and 6 ms")
                .contains(4.0);
        var api = paper.study.coordinator.api();
        assertThat(api.get("studies/" + id + "/comparison.html").text())
                .contains("other tool minus Original signal", "3.464", "are in no figure here: 1.");
        assertThat(api.get("studies/" + id + "/comparison.xlsx").status()).isEqualTo(200);
        assertThat(api.get("studies/" + id + "/pairs.csv").text())
                .contains("1,other tool,pair-001-2-other-tool,other tool/ecg41,");
        assertThat(referee.api().get("studies/" + id + "/pairs.csv").status()).isEqualTo(403);
    }

    @Test
    void theNextSourceWaitsOutTheWashOutAndThenTheFirstIsOutOfSight() {
        addCase(41);
        open(List.of(OTHER_TOOL), Duration.ofHours(24));
        var first = marking.openTasks(referee.actor(), id);
        assertThat(first).hasSize(1);
        long firstId = first.get(0).id();

        mark(referee, first.get(0), 400);
        assertThat(marking.workload(referee.actor(), id)).isEqualTo(new Workload(0, 1, 1));
        assertThat(referee.api().get("tasks/" + (firstId + 1) + "/beat").status())
                .isEqualTo(409);

        sql.update(TASK)
                .set(TASK.ANSWERED_AT, Instant.now().minus(Duration.ofHours(25)))
                .where(TASK.ID.eq(firstId))
                .execute();
        assertThat(marking.queue(referee.actor(), id).tasks())
                .extracting(RefereeTask::id)
                .containsExactly(firstId + 1);
        assertThat(referee.api().get("tasks/" + firstId + "/beat").status()).isEqualTo(409);
    }

    @Test
    void theScanItselfComesAsAPictureWithoutSamplesAndItsDigitizedTwinWithoutPaper() {
        addCase(45);
        paper.accept(paper.digitized("box/ECG45.png", TestScans.strip(45)));
        assertThat(paired.availableSources(paper.coordinator, paper.id).others())
                .extracting(PairedSource::label)
                .containsExactly("Fiducia's digitizer", "The scan itself", "other tool");
        open(List.of(PairedSource.DIGITIZER, PairedSource.PAPER), Duration.ZERO);

        for (var task : marking.openTasks(referee.actor(), id)) {
            var beat = marking.beat(referee.actor(), task.id());
            var patch = referee.api().get("tasks/" + task.id() + "/paper");
            boolean onPaper = copyOf(task.id()).getSource() == 2;
            assertThat(beat.paper()).isEqualTo(onPaper ? PaperDisplay.ONLY : PaperDisplay.NONE);
            assertThat(beat.trace().leads())
                    .singleElement()
                    .matches(lead -> lead.microvolts().stream().allMatch(Objects::isNull) == onPaper);
            assertThat(patch.status()).isEqualTo(onPaper ? 200 : 409);
            if (onPaper) {
                assertThat(patch.json().get("from_ms").asDouble())
                        .isCloseTo(beat.placement().anchor().toDouble() - 450, within(1.0));
            }
        }
    }

    @Test
    void aReleaseOfTheSourceStudyIsClosedToWhoeverIsBlindOnACutOfItsHeartbeat() {
        addCase(46);
        paper.study.open().mark(0, 0, 1).close();
        var release = paper.study.release();
        var developer = paper.study.add("Developer", Role.DEVELOPER);
        var reference = "releases/" + release.id() + "/reference.csv";
        assertThat(developer.api().get(reference).status()).isEqualTo(200);

        open(List.of(OTHER_TOOL), Duration.ZERO, List.of(developer, referee));
        assertThat(developer.api().get(reference).status()).isEqualTo(403);

        finishAndRelease(List.of(developer, referee));
        assertThat(developer.api().get(reference).status()).isEqualTo(200);
    }

    @Test
    void aPairedStudysReleaseIsClosedToWhoeverIsBlindOnItsHeartbeatInTheSourceStudy() {
        addCase(47);
        var panel = List.of(TestPlatform.person("First", false), TestPlatform.person("Second", false));
        open(List.of(OTHER_TOOL), Duration.ZERO, panel);
        var reference = "releases/" + finishAndRelease(panel).id() + "/reference.csv";
        service(Members.class).add(paper.coordinator, id, referee.account().username(), Role.DEVELOPER, null, "");
        assertThat(referee.api().get(reference).status()).isEqualTo(200);

        paper.study.open();

        assertThat(referee.api().get(reference).status()).isEqualTo(403);
    }

    @Test
    void noCoordinatorOfTheSourceStudyPastOrPresentCanJoinThePairedPanel() {
        addCase(48);
        var present = paper.study.add("Present", Role.COORDINATOR);
        var past = paper.study.add("Past", Role.COORDINATOR);
        var members = service(Members.class);
        members.remove(paper.coordinator, paper.id, past.account().id(), "");
        open(List.of(OTHER_TOOL), Duration.ZERO);
        var link = service(Invitations.class).invite(paper.coordinator, id, "Invited", Role.REFEREE, null, "");

        for (var person : List.of(present, past)) {
            assertThatThrownBy(() ->
                            members.add(paper.coordinator, id, person.account().username(), Role.REFEREE, null, ""))
                    .hasMessageContaining("they cannot referee it");
            assertThatThrownBy(() -> service(Invitations.class).acceptAs(person.actor(), link))
                    .hasMessageContaining("they cannot referee it");
            assertThat(person.api().get("studies/" + id + "/tasks").status()).isEqualTo(404);
        }
    }

    @Test
    void aRefereeCoordinatesNeitherTheSourceNorThePairedStudyUntilTheirOwnIsReleased() {
        addCase(49);
        var panel = List.of(TestPlatform.person("First", false), TestPlatform.person("Second", false));
        open(List.of(OTHER_TOOL), Duration.ZERO, panel);
        var members = service(Members.class);
        Runnable promote = () ->
                members.add(paper.coordinator, paper.id, panel.get(0).account().username(), Role.COORDINATOR, null, "");

        assertThatThrownBy(promote::run).hasMessageContaining("they cannot coordinate this one");
        assertThatThrownBy(() ->
                        members.add(paper.coordinator, id, referee.account().username(), Role.COORDINATOR, null, ""))
                .hasMessageContaining("they cannot coordinate this one");
        finishAndRelease(panel);
        promote.run();

        assertThat(panel.get(0).api().get("studies/" + paper.id + "/marks.csv").status())
                .isEqualTo(200);
    }

    @Test
    void aNameThatTwoPickedEcgsShareIsPairedWithNeither() {
        addCase(41);
        addCase(42);
        var stranger = TestScans.ecg(43);
        paper.pick(
                service(Recordings.class)
                        .add(paper.coordinator, paper.id, "ward 2/ecg41", SignalSource.of(stranger.recording())),
                stranger.beats().get(3).rPeakMs());

        var created = open(List.of(OTHER_TOOL), Duration.ZERO);

        assertThat(created.pairs()).isOne();
        assertThat(created.leftOut()).hasSize(2).allMatch(sentence -> sentence.contains("ecg41"));
    }

    private Release finishAndRelease(List<Person> panel) {
        panel.forEach(person -> marking.openTasks(person.actor(), id).forEach(task -> mark(person, task, 400)));
        var rounds = service(Rounds.class);
        rounds.close(
                paper.coordinator,
                id,
                sql.fetchValue(DSL.select(ROUND.ID)
                        .from(ROUND)
                        .join(BATCH)
                        .on(BATCH.ID.eq(ROUND.BATCH_ID))
                        .where(BATCH.STUDY_ID.eq(id))),
                Progress.IGNORED);
        return service(Releases.class)
                .release(paper.coordinator, id, Signature.of(paper.study.coordinator.password()), Progress.IGNORED);
    }

    /** The original, and another tool's copy: two of its leads at another rate, 1 mV off. */
    private void addCase(int seed) {
        var ecg = TestScans.ecg(seed);
        var recordings = service(Recordings.class);
        var leads = Stream.of("II", "V5")
                .map(name -> new Lead(
                        name,
                        Arrays.stream(ecg.recording().lead(name).orElseThrow().millivolts())
                                .map(mv -> mv + 1)
                                .toArray()))
                .toList();
        recordings.add(
                paper.coordinator,
                paper.id,
                "other tool/ecg" + seed,
                SignalSource.of(Resampling.toRate(new Recording(ecg.recording().rateHz(), leads), 360)));
        paper.pick(
                recordings.add(paper.coordinator, paper.id, "ecg" + seed, SignalSource.of(ecg.recording())),
                ecg.beats().get(3).rPeakMs());
    }

    private PairedStudies.Created open(List<String> sources, Duration washOut) {
        return open(sources, washOut, paper.study.referees);
    }

    private PairedStudies.Created open(List<String> sources, Duration washOut, List<Person> panel) {
        var created = paired.create(
                paper.coordinator, paper.id, new PairedStudies.Plan("Paired", sources, washOut), Progress.IGNORED);
        id = created.studyId();
        panel.forEach(person -> service(Members.class)
                .add(paper.coordinator, id, person.account().username(), Role.REFEREE, null, ""));
        service(Rounds.class).openFirstRound(paper.coordinator, id);
        return created;
    }

    private PairedBeatRecord copyOf(long taskId) {
        return sql.fetchSingle(PAIRED_BEAT, PAIRED_BEAT.BEAT_ID.eq(sql.fetchValue(TASK.BEAT_ID, TASK.ID.eq(taskId))));
    }

    private void mark(Person person, RefereeTask task, double qtMs) {
        double onsetMs =
                marking.beat(person.actor(), task.id()).placement().anchor().toDouble() - 40;
        assertThat(person.api()
                        .put(
                                "tasks/" + task.id() + "/marks",
                                "{'q_onset_ms': " + onsetMs + ", 't_end_ms': " + (onsetMs + qtMs) + "}")
                        .status())
                .isEqualTo(200);
    }
}
