package org.fiducia.core.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fiducia.core.ecg.Landmark.Q_ONSET;
import static org.fiducia.core.ecg.Landmark.T_END;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.Millis;
import org.junit.jupiter.api.Test;

class AgreementTest {
    private static final BeatId BEAT = new BeatId("r", 1);

    @Test
    void theIccOfShroutAndFleissExample() {
        var icc = Icc.of(ratings(
                new double[][] {{9, 2, 5, 8}, {6, 1, 3, 2}, {8, 4, 6, 8}, {7, 1, 2, 6}, {10, 5, 6, 9}, {6, 2, 4, 7}}));

        assertThat(known(icc.value())).isCloseTo(0.29, within(0.005));
        assertThat(known(icc.interval95()).low()).isCloseTo(0.019, within(0.0005));
        assertThat(known(icc.interval95()).high()).isCloseTo(0.761, within(0.0005));
    }

    @Test
    void theIccOfTinyTablesIsANumberOrAReason() {
        var random = new Random(1);
        for (int trial = 0; trial < 2000; trial++) {
            var ms = new double[2 + random.nextInt(2)][];
            int raters = 2 + random.nextInt(2);
            Arrays.setAll(
                    ms, beat -> random.ints(raters, 400, 404).asDoubleStream().toArray());
            var icc = Icc.of(ratings(ms));
            icc.value().known().ifPresent(value -> assertThat(value).isFinite().isLessThanOrEqualTo(1 + 1e-9));
            icc.interval95()
                    .known()
                    .ifPresent(interval -> assertThat(known(icc.value()))
                            .as(Arrays.deepToString(ms))
                            .isBetween(interval.low() - 1e-6, interval.high() + 1e-6));
        }
    }

    @Test
    void cohensKappaUsesEachRatersOwnRate() {
        var pairs = new Pairs.Builder();
        double[][] countAndValues = {{20, 201, 201}, {5, 201, 200}, {10, 200, 201}, {15, 200, 200}};
        for (var cell : countAndValues) {
            IntStream.range(0, (int) cell[0]).forEach(i -> pairs.add(BEAT, cell[1], cell[2]));
        }

        var kappa = known(Kappa.of(Ratings.of(pairs.build()), Finding.LONG_PR));

        // 35 of 50 agree; chance gives 0.5 x 0.6 + 0.5 x 0.4.
        assertThat(kappa.agreement()).isCloseTo(0.7, within(1e-12));
        assertThat(known(kappa.kappa())).isCloseTo(0.4, within(1e-12));
        assertThat(kappa.split()).hasSize(15);
    }

    @Test
    void fleissKappaUsesThePooledRate() {
        var kappa = known(Kappa.of(
                ratings(new double[][] {{130, 130, 130}, {130, 90, 90}, {90, 90, 90}, {90, 90, 90}}),
                Finding.WIDE_QRS));

        // 10 of 12 pairs agree; chance gives 1/9 + 4/9.
        assertThat(known(kappa.kappa())).isCloseTo((10.0 / 12 - 5.0 / 9) / (4.0 / 9), within(1e-12));
        assertThat(kappa.againstEvenChance()).isCloseTo(2.0 / 3, within(1e-12));
        assertThat(known(Kappa.of(ratings(new double[][] {{90, 90}, {95, 90}}), Finding.WIDE_QRS))
                        .kappa())
                .isInstanceOf(Figure.Missing.class);
    }

    @Test
    void repeatsGiveBiasSdAndCorrelation() {
        var repeats = List.of(
                repeat(400, 402),
                repeat(410, 418),
                repeat(420, 422),
                new Repeat(BEAT, "A", Map.of(T_END, Millis.of(1)), Map.of()));

        var qt = Repeat.pairs(repeats, Interval.QT);

        assertThat(known(qt.differences().mean())).isEqualTo(4);
        assertThat(known(qt.differences().sd())).isCloseTo(Math.sqrt(12), within(1e-12));
        assertThat(known(qt.correlation())).isCloseTo(200 / Math.sqrt(200 * 224), within(1e-12));
        // t(0.995, 2) = 9.925
        assertThat(known(qt.differences().halfWidth99())).isCloseTo(9.925 * 2, within(0.001));
        assertThat(Repeat.pairs(repeats, Q_ONSET).correlation()).isEqualTo(Figure.missing("the values do not vary"));
    }

    @Test
    void aHistogramKeepsEveryBeat() {
        var sample = new Sample.Builder();
        double[] values = {0, 0.4, -1, 2, 500};
        IntStream.range(0, values.length).forEach(i -> sample.add(new BeatId("r", i), values[i]));

        var bins = Histogram.of(sample.build(), 2).bins();

        assertThat(bins).extracting(bin -> bin.beats().size()).containsExactly(0, 1, 2, 0, 2);
        assertThat(bins.get(4).beats().get(0).beat()).isEqualTo(4);
    }

    private static Repeat repeat(double firstQt, double secondQt) {
        return new Repeat(
                BEAT,
                "A",
                Map.of(Q_ONSET, Millis.ZERO, T_END, Millis.of(firstQt)),
                Map.of(Q_ONSET, Millis.ZERO, T_END, Millis.of(secondQt)));
    }

    private static Ratings ratings(double[][] ms) {
        return new Ratings(Collections.nCopies(ms[0].length, "rater"), Collections.nCopies(ms.length, BEAT), ms);
    }

    private static <T> T known(Figure<T> figure) {
        return figure.known().orElseThrow();
    }
}
