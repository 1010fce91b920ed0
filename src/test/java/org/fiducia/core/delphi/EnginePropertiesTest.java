package org.fiducia.core.delphi;

import static java.util.stream.Collectors.toCollection;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;

/** Each seed stands for a protocol, a panel, and referees who answer every task at random. */
class EnginePropertiesTest {
    private static final String SEED = "2006";
    private static final BeatId ID = new BeatId("r", 1);

    private record Played(Protocol protocol, BeatMarks beat, int roundsPlayed) {
        BeatConsensus with(List<String> panel, List<Mark> marks) {
            return Consensus.of(protocol, List.of(new BeatMarks(ID, "II", null, panel, marks)))
                    .beats()
                    .get(0);
        }

        BeatConsensus result() {
            return with(beat.panel(), beat.marks());
        }
    }

    private static Played play(long seed) {
        var random = new Random(seed);
        var protocol = Protocol.DEFAULT
                .withRounds(1 + random.nextInt(3))
                .withCentre(random.nextBoolean() ? CentreRule.MEDIAN : CentreRule.MEAN)
                .withLastOutliers(random.nextBoolean() ? LastOutliers.KEPT : LastOutliers.DROPPED);
        var panel =
                IntStream.range(0, 2 + random.nextInt(7)).mapToObj(i -> "R" + i).toList();
        var marks = new ArrayList<Mark>();
        int round = 0;
        for (; round < 10; round++) {
            var tasks = Consensus.of(protocol, List.of(new BeatMarks(ID, "II", null, panel, marks)))
                    .tasks();
            if (tasks.isEmpty()) {
                break;
            }
            tasks.forEach(task -> marks.add(answer(task, random)));
        }
        return new Played(protocol, new BeatMarks(ID, "II", null, panel, marks), round);
    }

    private static Mark answer(Task task, Random random) {
        if (random.nextInt(8) == 0) {
            return Mark.abstention(task.referee(), task.landmark(), task.round());
        }
        // Tenths of a millisecond on a coarse raster, so that marks often lie exactly on a threshold.
        double ms =
                task.landmark() == Landmark.Q_ONSET ? 1000.1 + 2 * random.nextInt(9) : 1400.3 + 13 * random.nextInt(7);
        return Mark.at(task.referee(), task.landmark(), task.round(), Millis.of(ms));
    }

    private static List<Object> summary(BeatConsensus beat, Millis shift) {
        return beat.outcomes().values().stream()
                .<Object>map(it -> tuple(
                        it.status(),
                        it.lastRound().number(),
                        it.value() == null ? null : it.value().plus(shift)))
                .toList();
    }

    @Property(seed = SEED)
    void itAlwaysEndsWithinTheSetRounds(@ForAll long seed) {
        var played = play(seed);

        assertThat(played.roundsPlayed()).isBetween(1, played.protocol().rounds());
        assertThat(played.result().outcomes().values()).noneMatch(it -> it.status() == Status.PENDING);
    }

    @Property(seed = SEED)
    void neitherTheOrderOfMarksNorTheRefereesNamesMatter(@ForAll long seed) {
        var played = play(seed);
        var renamed = new ArrayList<>(played.beat().panel());
        Collections.shuffle(renamed, new Random(seed));
        var marks = played.beat().marks().stream()
                .map(it -> new Mark(
                        renamed.get(played.beat().panel().indexOf(it.referee())),
                        it.landmark(),
                        it.round(),
                        it.time(),
                        false))
                .collect(toCollection(ArrayList::new));
        Collections.shuffle(marks, new Random(seed));

        assertThat(summary(played.with(renamed, marks), Millis.ZERO)).isEqualTo(summary(played.result(), Millis.ZERO));
    }

    @Property(seed = SEED)
    void aShiftInTimeShiftsTheValuesAndChangesNothingElse(@ForAll long seed, @ForAll int microseconds) {
        var played = play(seed);
        var shift = new Millis(1000L * microseconds);
        var shifted = played.beat().marks().stream()
                .map(it -> it.isPlaced()
                        ? Mark.at(
                                it.referee(),
                                it.landmark(),
                                it.round(),
                                it.time().plus(shift))
                        : it)
                .toList();

        assertThat(summary(played.with(played.beat().panel(), shifted), Millis.ZERO))
                .isEqualTo(summary(played.result(), shift));
    }

    @Property(seed = SEED)
    void anAgreedValueLiesWithinD2OfEveryMark(@ForAll long seed) {
        var played = play(seed);

        for (var outcome : played.result().outcomes().values()) {
            assertThat(outcome.value() == null).isEqualTo(outcome.status() == Status.UNMEASURABLE);
            if (outcome.status() == Status.AGREED) {
                long d2 = played.protocol().tolerance(outcome.landmark()).d2().nanos();
                assertThat(outcome.counted().placed())
                        .allMatch(
                                it -> Math.abs(it.time().minus(outcome.value()).nanos()) <= d2);
            }
        }
    }
}
