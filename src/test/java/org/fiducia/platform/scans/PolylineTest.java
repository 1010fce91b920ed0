package org.fiducia.platform.scans;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.fiducia.core.paper.image.Pixel;
import org.junit.jupiter.api.Test;

class PolylineTest {
    @Test
    void keepsTheEndsAndTheCorners() {
        var peak = IntStream.rangeClosed(0, 20)
                .mapToObj(x -> new Pixel(x, Math.max(0, 50 - 10 * Math.abs(x - 10))))
                .toList();

        assertThat(Polyline.simplified(peak))
                .containsExactly(
                        new Pixel(0, 0), new Pixel(5, 0), new Pixel(10, 50), new Pixel(15, 0), new Pixel(20, 0));
    }
}
