package org.fiducia.core.delphi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fiducia.core.delphi.Panels.ABSTAINS;
import static org.fiducia.core.delphi.Panels.qOnsets;

import org.fiducia.core.ecg.Millis;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerdictTest {
    private static Verdict verdictOf(double... times) {
        return qOnsets(times).qOnset().rounds().get(0).verdict();
    }

    @ParameterizedTest
    @CsvSource({"2,2", "3,2", "4,3", "5,4", "6,5", "7,6", "10,8", "11,9", "15,12"})
    void theQuorumFollowsThePanel(int panel, int quorum) {
        assertThat(Protocol.DEFAULT.quorumFor(panel)).isEqualTo(quorum);
    }

    @Test
    void aSetQuorumNeverExceedsThePanel() {
        assertThat(Protocol.DEFAULT.withQuorum(3).quorumFor(5)).isEqualTo(3);
        assertThat(Protocol.DEFAULT.withQuorum(5).quorumFor(4)).isEqualTo(4);
    }

    @Test
    void marksExactlyAtD1AndD2AreWithin() {
        assertThat(verdictOf(1018.4, 1024.4, 1024.4, 1030.4, 1032.4)).isInstanceOf(Verdict.Agreed.class);
    }

    @Test
    void aMicrosecondBeyondD2IsAnOutlier() {
        assertThat(verdictOf(994, 1000, 1000, 1006, 1008.001))
                .isInstanceOfSatisfying(
                        Verdict.Outliers.class, it -> assertThat(it.referees()).containsExactly("E"));
    }

    @Test
    void aMicrosecondBeyondD1BreaksTheQuorum() {
        assertThat(verdictOf(993.999, 1000, 1000, 1006, 1007)).isInstanceOf(Verdict.NoQuorum.class);
    }

    @Test
    void aMeanThatIsARepeatingFractionIsComparedExactly() {
        // The mean is 1000.000000333..., so the first mark misses D1 by a third of a nanosecond.
        var protocol = Protocol.DEFAULT.withCentre(CentreRule.MEAN).withQuorum(3);

        assertThat(qOnsets(994, 1003, 1003.000001).qOnset(protocol).status()).isEqualTo(Status.PENDING);
        assertThat(qOnsets(994, 1003, 1003).qOnset(protocol).status()).isEqualTo(Status.AGREED);
    }

    @Test
    void theMedianOfAnEvenNumberIsTheMeanOfTheMiddleTwo() {
        assertThat(qOnsets(1000, 1001, 1002, 1005).qOnset().value()).isEqualTo(Millis.of(1001.5));
    }

    @Test
    void anAbstentionIsNeitherWithinD1NorAnOutlier() {
        assertThat(verdictOf(1000, 1000, 1000, 1000, ABSTAINS)).isInstanceOf(Verdict.Agreed.class);
        assertThat(verdictOf(1000, 1000, 1000, ABSTAINS, ABSTAINS)).isInstanceOf(Verdict.NoQuorum.class);
    }

    @Test
    void moreThanHalfAbstainingOrASingleMarkIsUnmeasurable() {
        assertThat(verdictOf(1000, 1000, ABSTAINS, ABSTAINS, ABSTAINS)).isInstanceOf(Verdict.Unmeasurable.class);
        assertThat(verdictOf(1000, ABSTAINS)).isInstanceOf(Verdict.Unmeasurable.class);
        assertThat(verdictOf(1000, 1000, ABSTAINS, ABSTAINS)).isInstanceOf(Verdict.NoQuorum.class);
        assertThat(qOnsets(1000, ABSTAINS).qOnset().value()).isNull();
    }

    @Test
    void twoMarksAreMeasuredAgainstEachOther() {
        assertThat(verdictOf(1000, 1006)).isInstanceOf(Verdict.Agreed.class);
        assertThat(verdictOf(1000, 1007)).isInstanceOf(Verdict.NoQuorum.class);
        assertThat(verdictOf(1000, 1007, ABSTAINS)).isInstanceOf(Verdict.NoQuorum.class);
    }

    @Test
    void invalidSettingsAreRefused() {
        assertThatThrownBy(() -> Tolerance.ofMs(8, 6)).hasMessageContaining("D2 (6 ms) cannot be less than D1 (8 ms)");
        assertThatThrownBy(() -> Tolerance.ofMs(0, 6)).hasMessageContaining("D1 must be more than 0");
        assertThatThrownBy(() -> Protocol.DEFAULT.withRounds(4)).hasMessageContaining("1, 2 or 3");
        assertThatThrownBy(() -> Protocol.DEFAULT.withQuorum(1)).hasMessageContaining("quorum");
    }
}
