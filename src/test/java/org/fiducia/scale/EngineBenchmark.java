package org.fiducia.scale;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fiducia.core.delphi.BeatMarks;
import org.fiducia.core.delphi.Consensus;
import org.fiducia.core.delphi.Mark;
import org.fiducia.core.delphi.Protocol;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.junit.jupiter.api.Test;

/** The round engine alone, on five simulated referees. A million beats need {@code -Dfiducia.heap=6g}. */
class EngineBenchmark {
    private static final List<String> PANEL = List.of("A", "B", "C", "D", "E");

    @Test
    void roundOne() {
        for (var size : System.getProperty("fiducia.beats", "10000,100000").split(",", -1)) {
            var beats = simulated(Integer.parseInt(size));
            for (int run = 1; run <= 3; run++) {
                var consensus = Stopwatch.time(
                        "engine, " + size + " beats, run " + run, () -> Consensus.of(Protocol.DEFAULT, beats));
                assertThat(consensus.beats()).hasSameSizeAs(beats);
            }
        }
    }

    private static List<BeatMarks> simulated(int count) {
        var random = new SplittableRandom(1);
        return IntStream.range(0, count)
                .mapToObj(beat -> new BeatMarks(
                        new BeatId("simulated-" + beat, 1),
                        "II",
                        null,
                        PANEL,
                        PANEL.stream()
                                .flatMap(referee -> Stream.of(
                                        Mark.at(
                                                referee,
                                                Landmark.Q_ONSET,
                                                1,
                                                Millis.of(Math.rint(1000 + 3.2 * random.nextGaussian()))),
                                        Mark.at(
                                                referee,
                                                Landmark.T_END,
                                                1,
                                                Millis.of(Math.rint(1400 + 10 * random.nextGaussian())))))
                                .toList()))
                .toList();
    }
}
