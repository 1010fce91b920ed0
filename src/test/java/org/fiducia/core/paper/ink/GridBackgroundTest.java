package org.fiducia.core.paper.ink;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class GridBackgroundTest {
    @Test
    void theComparisonNetworkFindsTheMedianOfSevenValues() {
        var random = new SplittableRandom(1);
        for (int trial = 0; trial < 5000; trial++) {
            var v = random.ints(7, 0, 12).toArray();

            assertThat(GridBackground.median(v[0], v[1], v[2], v[3], v[4], v[5], v[6]))
                    .isEqualTo(Arrays.stream(v).sorted().toArray()[3]);
        }
    }
}
