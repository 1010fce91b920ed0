package org.fiducia.core.formats.channel;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** The size limits of a recording. Each is checked before memory is allocated. */
public final class SignalLimits {
    public static final int MAX_CHANNELS = 512;

    /** 23 days at 1000 Hz; a sample's number then fits an int. */
    public static final long MAX_SAMPLES_PER_LEAD = 2_000_000_000L;

    /** Over all leads: 240 MB, or 40 minutes of twelve leads at 1000 Hz. */
    public static final int MAX_SAMPLES_IN_MEMORY = 30_000_000;

    /** For the formats that can only be read whole. */
    public static final int MAX_BYTES_IN_MEMORY = 64 << 20;

    private static final double MIN_RATE_HZ = 1;
    private static final double MAX_RATE_HZ = 100_000;

    private SignalLimits() {}

    public static void checkRate(double rateHz) {
        if (!(rateHz >= MIN_RATE_HZ && rateHz <= MAX_RATE_HZ)) {
            throw new FileFormatException(String.format(
                    Locale.ROOT,
                    "the sampling rate is %.6g Hz, and must be from %.0f to %,.0f Hz",
                    rateHz,
                    MIN_RATE_HZ,
                    MAX_RATE_HZ));
        }
    }

    public static void checkChannels(long channels) {
        FileFormatException.require(channels > 0, "it holds no signal in volts, mV or uV");
        check(channels, MAX_CHANNELS, "it has %,d signals, and at most %,d are read");
    }

    public static void checkLength(long samples) {
        check(samples, MAX_SAMPLES_PER_LEAD, "it has %,d samples in each lead, and at most %,d are read");
    }

    public static void checkSamplesInMemory(long samples) {
        check(samples, MAX_SAMPLES_IN_MEMORY, "%,d samples would be in memory at once, and the limit is %,d");
    }

    public static byte[] wholeFile(Path file) throws IOException {
        check(Files.size(file), MAX_BYTES_IN_MEMORY, "it has %,d bytes, and a file of its kind can have at most %,d");
        return Files.readAllBytes(file);
    }

    private static void check(long amount, long most, String sentence) {
        if (amount > most) {
            throw new FileFormatException(String.format(Locale.ROOT, sentence, amount, most));
        }
    }
}
