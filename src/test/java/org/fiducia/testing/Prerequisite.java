package org.fiducia.testing;

import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Assumptions;

/** Something that a test needs from the machine. */
public final class Prerequisite {
    private Prerequisite() {}

    /** Skips the calling test and says why; under {@code -Dfiducia.skipNothing=true} fails it instead. */
    public static void require(boolean met, String whatIsMissing) {
        if (met) {
            return;
        }
        if (Boolean.getBoolean("fiducia.skipNothing")) {
            Assertions.fail(whatIsMissing);
        }
        System.err.println("Skipped: " + whatIsMissing);
        Assumptions.abort(whatIsMissing);
    }
}
