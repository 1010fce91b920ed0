package org.fiducia.platform.rounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.tuple;
import static org.fiducia.testing.TestPlatform.service;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.function.BiConsumer;
import org.fiducia.core.delphi.Protocol;
import org.fiducia.core.delphi.Status;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.beats.BeatFilter;
import org.fiducia.platform.beats.Beats;
import org.fiducia.platform.blinding.RefereeTask;
import org.fiducia.platform.studies.StudySettings;
import org.fiducia.platform.tasks.RefereeProgress;
import org.fiducia.platform.work.Progress;
import org.fiducia.testing.TestStudy;
import org.junit.jupiter.api.Test;

class RoundsTest {
    private final Rounds rounds = service(Rounds.class);
    private final Adjudications adjudications = service(Adjudications.class);

    @Test
    void roundOneNeedsBeatsAndTwoReferees() {
        assertThatThrownBy(() -> TestStudy.opened(0, 2)).hasMessageContaining("No beat");
        var lonely = new TestStudy(StudySettings.DEFAULT, 1, 1);
        assertThatThrownBy(lonely::open).hasMessageContaining("fewer than two referees");
        assertThat(rounds.progress(lonely.actor(), lonely.id)).isEmpty();
    }

    @Test
    void thePreviewChangesNothingAndSaysWhatClosingThenDoes() {
        var study = TestStudy.opened(4, 3)
                .mark(0, 0, 1, 2)
                .mark(1, 0, 1, 20)
                .mark(2, -20, 0, 20)
                .mark(3, 0);

        var preview = rounds.preview(study.actor(), study.id, study.roundId());

        assertThat(preview.verdicts().get(0))
                .isEqualTo(new ClosingSummary.Verdicts(Landmark.Q_ONSET, 1, 1, 1, 0, 0, 4));
        assertThat(preview.nextTasks())
                .containsExactly(entry("Referee 1", 1L), entry("Referee 2", 1L), entry("Referee 3", 2L));
        assertThat(tuple(preview.openTasks(), preview.beatsLeftOut())).isEqualTo(tuple(2, 1));
        assertThat(rounds.progress(study.actor(), study.id))
                .extracting(RefereeProgress::left)
                .containsExactly(0, 1, 1);
        assertThat(study.close()).isEqualTo(preview);
        assertThat(study.tasks(2))
                .hasSize(2)
                .allMatch(task -> task.round() == 2 && task.landmarks().equals(List.of(Landmark.Q_ONSET)));
    }

    @Test
    void ofCoordinatorsWhoCloseAtOnceOneSucceeds() throws InterruptedException {
        var study = TestStudy.opened(1, 3).mark(0, -20, 0, 20);
        long roundId = study.roundId();

        var outcomes =
                atOnce(Collections.nCopies(4, () -> rounds.close(study.actor(), study.id, roundId, Progress.IGNORED)));

        assertThat(outcomes).containsExactlyInAnyOrder(true, false, false, false);
        assertThat(rounds.progress(study.actor(), study.id))
                .extracting(RefereeProgress::round, RefereeProgress::asked)
                .containsExactly(tuple(1, 1), tuple(1, 1), tuple(1, 1), tuple(2, 1), tuple(2, 1), tuple(2, 1));
    }

    @Test
    void aMarkThatArrivesAsTheRoundClosesIsJudgedOrRefusedButNeverLost() throws InterruptedException {
        int beatCount = 7;
        var study = TestStudy.opened(beatCount, 3);
        var actions = new ArrayList<Runnable>();
        for (int beat = 0; beat < beatCount; beat++) {
            long taskId = study.mark(beat, 0, 0).taskId(2, beat);
            var outlying = Map.of(Landmark.Q_ONSET, study.qOnsetMs(beat) + 30, Landmark.T_END, study.tEndMs(beat));
            actions.add(() -> study.save(2, taskId, outlying));
        }
        long roundId = study.roundId();
        actions.add(() -> rounds.close(study.actor(), study.id, roundId, Progress.IGNORED));

        var acknowledged = atOnce(actions).subList(0, beatCount);

        // Each mark that counted is an outlier, and so asks for exactly one re-mark.
        assertThat(study.consensus().beats())
                .extracting(beat -> beat.marks().panel().size() == 3)
                .isEqualTo(acknowledged);
        assertThat(study.tasks(2)).hasSize(Collections.frequency(acknowledged, true));
    }

    @Test
    void aDisputeIsAdjudicatedOnlyAfterTheLastRoundAndWithinTheWindow() {
        var study = new TestStudy(StudySettings.DEFAULT.with(Protocol.DEFAULT.withRounds(1)), 1, 2)
                .open()
                .mark(0, 0, 20);
        long beatId = study.beats.get(0).id();
        BiConsumer<Double, String> rule = (ms, reason) ->
                adjudications.adjudicate(study.actor(), study.id, beatId, Landmark.Q_ONSET, Millis.of(ms), reason);
        assertThatThrownBy(() -> rule.accept(study.qOnsetMs(0), "early")).isInstanceOf(Refusal.class);
        study.close();

        assertThatThrownBy(() -> rule.accept(1.0, "far off")).hasMessageContaining("outside the beat's window");
        assertThatThrownBy(() -> rule.accept(study.tEndMs(0) + 10, "after the T-end"))
                .hasMessageContaining("must come after");
        assertThatThrownBy(() -> rule.accept(study.qOnsetMs(0), " ")).hasMessageContaining("reason");
        assertThat(study.qOnset(0).status()).isEqualTo(Status.DISPUTED);

        rule.accept(study.qOnsetMs(0) + 2, "first thought");
        rule.accept(study.qOnsetMs(0) + 4, "notch");
        assertThat(study.qOnset(0).value()).isEqualTo(Millis.of(study.qOnsetMs(0) + 4));
        assertThat(service(Beats.class).count(study.actor(), study.id, new BeatFilter("", Status.ADJUDICATED)))
                .isEqualTo(1);
    }

    @Test
    void aFurtherBatchHasRoundsOfItsOwn() {
        var study = TestStudy.opened(1, 2).mark(0, 0, 20);
        study.close();
        study.addBeat();
        study.open();

        assertThat(study.tasks(0)).extracting(RefereeTask::round).containsExactly(2, 1);
        assertThat(study.mark(1, 0, 0).close().finished()).isTrue();
        assertThat(study.release().beatCount()).isEqualTo(1);
    }

    /** Whether each went through; false if it was refused. */
    private static List<Boolean> atOnce(List<Runnable> actions) throws InterruptedException {
        var threads = Executors.newFixedThreadPool(actions.size());
        var start = new CyclicBarrier(actions.size());
        try {
            var results = threads.invokeAll(actions.stream()
                    .<Callable<Boolean>>map(action -> () -> {
                        start.await();
                        try {
                            action.run();
                            return true;
                        } catch (Refusal refused) {
                            return false;
                        }
                    })
                    .toList());
            var outcomes = new ArrayList<Boolean>();
            for (var result : results) {
                outcomes.add(result.get());
            }
            return outcomes;
        } catch (ExecutionException e) {
            throw new AssertionError(e);
        } finally {
            threads.shutdown();
        }
    }
}
