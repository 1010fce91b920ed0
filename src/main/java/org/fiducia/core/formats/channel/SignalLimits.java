package org.fiducia.core.formats.channel;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** The largest recording that is read. Each limit is checked before the memory is taken. */
public final class SignalLimits {
    public static final int MOST_CHANNELS = 512;

    /** 23 days at 1000 Hz; a sample's number then fits an int. */
    public static final long MOST_SAMPLES_A_LEAD = 2_000_000_000L;

    /** Over all leads: 240 MB, or 40 minutes of twelve leads at 1000 Hz. */
    public static final int MOST_SAMPLES_HELD = 30_000_000;

    /** For the formats that can only be read whole. */
    public static final int MOST_BYTES_HELD = 64 << 20;

    private static final double LOWEST_RATE_HZ = 1;
    private static final double HIGHEST_RATE_HZ = 100_000;

    private SignalLimits() {}

    public static void checkRate(double rateHz) {
        if (!(rateHz >= LOWEST_RATE_HZ && rateHz <= HIGHEST_RATE_HZ)) {
            throw new Refusal(String.format(
                    Locale.ROOT,
                    "the sampling rate is %.6g Hz, and must be from %.0f to %,.0f Hz",
                    rateHz,
                    LOWEST_RATE_HZ,
                    HIGHEST_RATE_HZ));
        }
    }

    public static void checkChannels(long channels) {
        Refusal.unless(channels > 0, "it holds no signal in volts, mV or uV");
        check(channels, MOST_CHANNELS, "it has %,d signals, and at most %,d are read");
    }

    public static void checkLength(long samples) {
        check(samples, MOST_SAMPLES_A_LEAD, "it has %,d samples a lead, and at most %,d are read");
    }

    public static void checkHeld(long samples) {
        check(samples, MOST_SAMPLES_HELD, "%,d samples would be in memory at once, and the limit is %,d");
    }

    public static byte[] wholeFile(Path file) throws IOException {
        check(Files.size(file), MOST_BYTES_HELD, "it has %,d bytes, and a file of its kind can have at most %,d");
        return Files.readAllBytes(file);
    }

    private static void check(long amount, long most, String sentence) {
        if (amount > most) {
            throw new Refusal(String.format(Locale.ROOT, sentence, amount, most));
        }
    }
}
