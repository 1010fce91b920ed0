package org.fiducia.core.paper;

import static java.util.Objects.requireNonNull;

import java.util.Locale;
import java.util.function.LongFunction;
import org.fiducia.core.BadInputException;
import org.junit.jupiter.api.Test;

/** The share of ids that are read exactly, for docs/scans.md. The reader was tuned on seeds below 1,000. */
class HeaderBenchmark {
    private static final int FIRST_SEED = Integer.getInteger("seed", 2_000);

    @Test
    void idsInManyFontsOnTiltedPages() {
        measure("Printed in " + PagesWithIds.fontCount() + " font families", 100, PagesWithIds::printed);
    }

    @Test
    void idsOnTheGridOfRealScans() {
        measure("On real paper", 40, PagesWithIds::onRealPaper);
    }

    private static void measure(String what, int count, LongFunction<PagesWithIds.PageWithId> pages) {
        int exact = 0;
        int refused = 0;
        for (int seed = FIRST_SEED; seed < FIRST_SEED + count; seed++) {
            var page = pages.apply(seed);
            try {
                var header = requireNonNull(
                        TestPages.digitized(page.file(), DigitizerSettings.AUTOMATIC.withHeader(true, null))
                                .header());
                if (page.id().equals(header.id())) {
                    exact++;
                } else {
                    System.out.println(seed + ", " + page.description() + ": " + page.id() + " in "
                            + header.text().lines().toList());
                }
            } catch (BadInputException notDigitized) {
                refused++;
                System.out.println(seed + ": " + notDigitized.getMessage());
            }
        }
        System.out.printf(
                Locale.ROOT, "%s: %d of %d exact; %d pages not digitized%n", what, exact, count - refused, refused);
    }
}
