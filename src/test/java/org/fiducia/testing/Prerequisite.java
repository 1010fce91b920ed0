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

    /** Leaves the calling test out of {@code mvn test -Dquick}, which uses no browser, child process or public data. */
    public static void notInTheQuickRun() {
        Assumptions.assumeFalse(Boolean.getBoolean("fiducia.quick"), "The quick run leaves this test out.");
    }
}
