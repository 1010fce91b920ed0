package org.fiducia.core.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.fiducia.core.delphi.BeatConsensus;
import org.fiducia.core.delphi.BeatMarks;
import org.fiducia.core.delphi.Consensus;
import org.fiducia.core.delphi.Mark;
import org.fiducia.core.delphi.Protocol;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourceComparisonTest {
    private static final Protocol PROTOCOL = Protocol.DEFAULT;

    /** With an RR of one second, QTc is QT. */
    private final SourceComparison comparison = new SourceComparison(
            source("paper", new double[] {410, 430, 460, 470}, new double[] {400, 440, 450, 480}),
            source("signal", new double[] {400, 420, 450, 460}, new double[] {410, 430, 440, 470}));

    @Test
    void theConsensusOfEachSourceIsComparedWithTheOthers() {
        // 405, 435, 455, 475 against 405, 425, 445, 465.
        var differences = comparison.consensus(PairedQuantity.QT).differences();

        assertThat(differences.mean().known()).contains(7.5);
        assertThat(differences.sd().known()).contains(5.0);
    }

    @Test
    void intraObserverIsARefereeOnBothSourcesAndInterObserverOneOnEach() {
        assertThat(comparison.intraObserver(PairedQuantity.QT))
                .map(pairs -> pairs.differences().mean().known().orElseThrow())
                .containsExactly(10.0, 5.0);
        assertThat(comparison.interObserver(PairedQuantity.QT))
                .map(pairs -> pairs.differences().mean().known().orElseThrow())
                .containsExactly(5.0, 10.0);
        assertThat(comparison
                        .readings(PairedQuantity.QT, "A", "A")
                        .correlation()
                        .known()
                        .orElseThrow())
                .isCloseTo(1, within(1e-12));
    }

    @Test
    void kappaIsComputedOnTheFindings() {
        // Long in two beats on paper and in one of them in the signal: agreement 3/4, by chance 1/2.
        var kappa = Kappa.of(Ratings.of(comparison.consensus(PairedQuantity.QTC_BAZETT)), Finding.LONG_QTC_BAZETT)
                .known()
                .orElseThrow();

        assertThat(kappa.kappa().known()).contains(0.5);
    }

    /** Ravichandran et al., Table I: of ten ECGs, r = 0.805 has p = 0.005, and r = 0.636 has p = 0.048. */
    @ParameterizedTest
    @CsvSource({"0.805, 0.005", "0.636, 0.048"})
    void aCorrelationsPValueMatchesThePaper(double r, double p) {
        var pairs = new Pairs.Builder();
        for (int i = 0; i < 10; i++) {
            double angle = 2 * Math.PI * i / 10;
            pairs.add(new BeatId("ecg", i + 1), Math.cos(angle), Math.cos(angle - Math.acos(r)));
        }

        assertThat(SourceComparison.correlationP(pairs.build()).known().orElseThrow())
                .isCloseTo(p, within(0.0005));
    }

    private static MarkedSource source(String label, double[] qtsOfA, double[] qtsOfB) {
        var beats = new TreeMap<Integer, BeatConsensus>();
        for (int i = 0; i < qtsOfA.length; i++) {
            var marks = Map.of("A", qtsOfA[i], "B", qtsOfB[i]).entrySet().stream()
                    .flatMap(qt -> Stream.of(
                            Mark.at(qt.getKey(), Landmark.Q_ONSET, 1, Millis.of(100)),
                            Mark.at(qt.getKey(), Landmark.T_END, 1, Millis.of(100 + qt.getValue()))))
                    .toList();
            beats.put(
                    i,
                    Consensus.of(
                                    PROTOCOL,
                                    List.of(new BeatMarks(
                                            new BeatId(label, i + 1),
                                            "II",
                                            Millis.of(1_000),
                                            List.of("A", "B"),
                                            marks)))
                            .beats()
                            .get(0));
        }
        return new MarkedSource(label, beats);
    }
}
