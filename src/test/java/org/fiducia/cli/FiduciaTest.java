package org.fiducia.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class FiduciaTest {
    @Test
    void noCommandIsWrongUsage() {
        var run = CommandRun.of();

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err()).contains("Usage: fiducia");
        assertThat(run.out()).isEmpty();
    }

    @Test
    void anUnknownCommandIsNamed() {
        var run = CommandRun.of("frobnicate");

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err()).contains("frobnicate");
    }
}
