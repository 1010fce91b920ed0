package org.fiducia.core.benchmark.signals;

import java.util.Locale;
import org.fiducia.core.BadInputException;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.stats.Range;

/** Validates a submitted signal before it is measured. */
public final class SignalChecks {
    /** The ruler needs about 100 Hz, and no electrocardiograph or scanner exceeds 20,000 Hz. */
    private static final Range PLAUSIBLE_RATE_HZ = new Range(90, 20_000);

    private SignalChecks() {}

    public static void requirePlausibleRate(String name, Recording signal) {
        if (signal.rateHz() < PLAUSIBLE_RATE_HZ.low() || signal.rateHz() > PLAUSIBLE_RATE_HZ.high()) {
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "%s: its times give %.4g samples a second, and from 100 to 20000 are needed. Are they samples or milliseconds, not seconds?",
                    name,
                    signal.rateHz()));
        }
    }
}
