package org.fiducia.core.delineation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.fiducia.core.numeric.ArrayMath;
import org.junit.jupiter.api.Test;

class PositionDistributionTest {
    @Test
    void ofTwoEndsItMarksTheLikelierAndNamesTheOther() {
        var ends = mixture(0.7, 200, 230);
        assertThat(ends.likeliest().position()).isCloseTo(200, within(0.1));
        assertThat(ends.other().orElseThrow()).isCloseTo(230, within(0.1));
        assertThat(ends.likeliest().sd()).isCloseTo(Math.sqrt(3 * 3 + 0.3 * 30 * 30), within(0.1));
        assertThat(mixture(0.3, 200, 230).likeliest().position()).isCloseTo(230, within(0.1));
    }

    @Test
    void anUnlikelyEndIsNotNamedAndMovesTheMarkLessThanTheMean() {
        var ends = mixture(0.95, 200, 230);
        assertThat(ends.likeliest().position()).isStrictlyBetween(200.0, 200 + 0.05 * 30);
        assertThat(ends.other()).isEmpty();
    }

    @Test
    void twoMaximaCloseTogetherAreOneEnd() {
        var ends = mixture(0.5, 200, 208);
        assertThat(ends.likeliest().position()).isCloseTo(204, within(0.1));
        assertThat(ends.other()).isEmpty();
    }

    @Test
    void anEndAtTheEdgeOfTheRangeIsFound() {
        assertThat(new PositionDistribution(new double[] {-50, -50, 0}, 10)
                        .modes()
                        .likeliest()
                        .position())
                .isCloseTo(12, within(0.01));
    }

    /** Two normal distributions with a standard deviation of 3 samples. */
    private static PositionDistribution.Modes mixture(double firstShare, int first, int second) {
        return new PositionDistribution(
                        ArrayMath.tabulate(
                                356,
                                i -> Math.log(firstShare * Math.exp(-Math.pow(i - first, 2) / 18)
                                        + (1 - firstShare) * Math.exp(-Math.pow(i - second, 2) / 18))),
                        0)
                .modes();
    }
}
