package org.fiducia.core.formats.csv;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class RowBufferTest {

    @Test
    void rowsAreReadFromDiskAndMemoryTogether() throws IOException {
        var spool = new RowBuffer(2);
        for (int row = 0; row < 1_100_000; row++) {
            spool.add(new double[] {row, row % 7});
        }

        assertThat(spool.rowCount()).isEqualTo(1_100_000);
        assertThat(spool.columns(1_048_572, 7)[1]).containsExactly(0, 1, 2, 3, 4, 5, 6);
    }
}
