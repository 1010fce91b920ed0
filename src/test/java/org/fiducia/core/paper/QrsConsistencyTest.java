package org.fiducia.core.paper;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QrsConsistencyTest {
    private static final int RATE_HZ = 500;
    private static final int SECOND_BEAT = 750;

    @ParameterizedTest
    @ValueSource(doubles = {0.4, 1.8})
    void aComplexWhoseHeightHasChangedInOneLeadAloneIsPoor(double heightMv) {
        var consistency = new QrsConsistency(
                List.of(beats(1, heightMv, 1, 1), beats(2, 2, 2, 2), beats(-1, -1, -1, -1)), RATE_HZ);

        assertThat(consistency.quality(0, SECOND_BEAT - 50, SECOND_BEAT + 50)).isLessThan(Digitization.POOR);
        assertThat(consistency.quality(0, 0, SECOND_BEAT - 50)).isEqualTo(1);
        assertThat(consistency.quality(1, 0, 1500)).isEqualTo(1);
    }

    @Test
    void anEctopicBeatThatDiffersInEveryLeadKeepsFullQuality() {
        var consistency = new QrsConsistency(List.of(beats(1, 0.4, 1), beats(2, 3, 2), beats(-1, -0.6, -1)), RATE_HZ);

        assertThat(consistency.quality(0, 0, 1500)).isEqualTo(1);
    }

    @Test
    void aSpikeInOneLeadAloneIsPoor() {
        var consistency = new QrsConsistency(List.of(beats(1, 1, 1), beats(2, 0, 2), beats(-1, 0, -1)), RATE_HZ);

        assertThat(consistency.quality(0, SECOND_BEAT - 50, SECOND_BEAT + 50)).isLessThan(Digitization.POOR);
    }

    /** A triangle of 80 ms in the middle of each second. */
    private static double[] beats(double... heightsMv) {
        return IntStream.range(0, heightsMv.length * RATE_HZ)
                .mapToDouble(i -> heightsMv[i / RATE_HZ] * Math.max(0, 1 - Math.abs(i % RATE_HZ - RATE_HZ / 2) / 20.0))
                .toArray();
    }
}
