package org.fiducia.cli;

import java.util.List;
import java.util.Locale;
import org.fiducia.core.delineation.UnusableStretch;

/** Words the stretches of a recording that {@code delineate} left out. */
final class UnusableStretchWarnings {
    private UnusableStretchWarnings() {}

    /** Returns one sentence for each stretch. */
    static List<String> of(List<UnusableStretch> stretches) {
        return stretches.stream().map(UnusableStretchWarnings::sentence).toList();
    }

    private static String sentence(UnusableStretch stretch) {
        String state = switch (stretch.cause()) {
            case FLAT -> "flat";
            case STUCK -> "stuck at one value";
            case NOISE -> "too noisy";
        };
        return String.format(
                Locale.ROOT,
                "%s is %s from %.1f to %.1f s, and is unusable there.",
                stretch.lead().map(name -> "lead " + name).orElse("the signal"),
                state,
                stretch.fromMs() / 1000,
                stretch.toMs() / 1000);
    }
}
