package org.fiducia.core.ecg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.math.BigDecimal;
import org.junit.jupiter.api.Test;

class MillisTest {
    @Test
    void decimalsSubtractExactly() {
        assertThat(Millis.of(1024.4).minus(Millis.of(1018.4))).isEqualTo(Millis.of(6));
    }

    @Test
    void floatingPointNoiseIsRoundedAway() {
        assertThat(Millis.of(0.1 + 0.2)).hasToString("0.3");
    }

    @Test
    void wholeNumbersAreWrittenPlainly() {
        assertThat(Millis.of(1300)).hasToString("1300");
        assertThat(Millis.of(1300).toDecimal()).hasToString("1300");
    }

    @Test
    void hugeExponentsAreHandledWithoutExpandingThem() {
        assertThat(Millis.of(new BigDecimal("1e-999999999"))).isEqualTo(Millis.ZERO);
        assertThatIllegalArgumentException().isThrownBy(() -> Millis.of(new BigDecimal("1e999999999")));
    }
}
