package org.fiducia.core.paper.print;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.Function;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.image.Picture;
import org.fiducia.core.paper.layout.Layout;
import org.junit.jupiter.api.Test;

class PrinterTest {
    private static final Recording STEP =
            new Recording(500, List.of(new Lead("II", ArrayMath.tabulate(5000, i -> i >= 1000 && i < 1500 ? 1.5 : 0))));
    private static final PrintSettings STRIP =
            PrintSettings.USUAL.withDpi(127).withLayout(Layout.parse("strips"), List.of());

    @Test
    void drawsTimeAndVoltageToScale() {
        var page = Picture.of(Printer.pictures(STEP, STRIP).get(0)).luminance();

        // At 5 pixels to the millimetre: the trace starts 20 mm in, its zero is 32 mm down, and 2.5 s is 62.5 mm on.
        var darkness = ArrayMath.tabulate(page.height(), y -> -page.at((int) (5 * (20 + 62.5)), y));
        assertThat(ArrayMath.indexOfMax(darkness)).isCloseTo(5 * (32 - 15), within(1));
    }

    @Test
    void theSameSeedGivesTheSameFileAndAnotherSeedAnother() {
        Function<Long, byte[]> print = seed -> Printer.png(STEP, STRIP.withWear(new Wear(1, 0.1, 0.05, 80, true, seed)))
                .get(0);

        assertThat(print.apply(1L)).isEqualTo(print.apply(1L)).isNotEqualTo(print.apply(2L));
    }

    @Test
    void refusesAStripOfALeadThatIsNotThere() {
        assertThatThrownBy(() -> Printer.png(STEP, STRIP.withLayout(Layout.USUAL, List.of("V1"))))
                .hasMessageContaining("no lead V1");
    }
}
