package org.fiducia.core.stats;

import static org.fiducia.core.ecg.Landmark.Q_ONSET;
import static org.fiducia.core.ecg.Landmark.T_END;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.fiducia.core.delphi.BeatMarks;
import org.fiducia.core.delphi.Consensus;
import org.fiducia.core.delphi.Mark;
import org.fiducia.core.delphi.Protocol;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.Millis;

/** Simulated referees who mark a known T-end with normal noise, a constant bias and an occasional gross error. */
public record SimulatedPanel(String name, List<Double> biasMs, List<Double> sdMs, double slipShare) {
    /** As when a U wave is taken for the T wave. */
    private static final double SLIP_MS = 80;

    public static final List<Double> UNBIASED = List.of(0.0, 0.0, 0.0, 0.0, 0.0);
    public static final List<Double> ALIKE = List.of(8.0, 8.0, 8.0, 8.0, 8.0);

    /** Table 3 of Christov et al., T-end. */
    public static final SimulatedPanel LIKE_THE_PAPER = new SimulatedPanel(
            "like the paper's", List.of(-2.45, 0.75, 8.43, -7.59, 0.78), List.of(6.72, 7.62, 7.88, 7.68, 10.24), 0);

    public static double trueTEndMs(BeatId beat) {
        return 1340 + beat.beat() % 120;
    }

    public List<BeatMarks> beats(int count, long seed) {
        var random = new Random(seed);
        var panel = IntStream.rangeClosed(1, biasMs.size())
                .mapToObj(i -> "simulated-" + i)
                .toList();
        var beats = new ArrayList<BeatMarks>();
        for (int number = 1; number <= count; number++) {
            var id = new BeatId("synthetic-" + number, number);
            var marks = new ArrayList<Mark>();
            for (int i = 0; i < panel.size(); i++) {
                double slip = random.nextDouble() < slipShare ? SLIP_MS : 0;
                double end = trueTEndMs(id) + biasMs.get(i) + sdMs.get(i) * random.nextGaussian() + slip;
                marks.add(Mark.at(panel.get(i), Q_ONSET, 1, Millis.of(Math.rint(1000 + 3 * random.nextGaussian()))));
                marks.add(Mark.at(panel.get(i), T_END, 1, Millis.of(Math.rint(end))));
            }
            beats.add(new BeatMarks(id, "II", Millis.of(700 + number % 400), panel, marks));
        }
        return beats;
    }

    public Consensus consensus(int count, long seed) {
        return Consensus.of(Protocol.DEFAULT.withRounds(1), beats(count, seed));
    }
}
