package org.fiducia.core.formats.wfdb;

import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.fiducia.core.formats.channel.FileFormatException;
import org.fiducia.core.formats.channel.TextNumbers;
import org.jspecify.annotations.Nullable;

/**
 * One signal's line in a header, as specified in header(5).
 *
 * @param gain steps per unit; 0 if the signal is not calibrated
 * @param skew by how many frames the stored samples come too late
 */
record SignalSpec(
        String fileName,
        int format,
        int samplesPerFrame,
        int skew,
        long byteOffset,
        double gain,
        int baseline,
        String unit,
        int initialValue,
        OptionalInt checksum,
        String name) {
    static final Pattern FORMAT = Pattern.compile("(\\d{1,3})(?:x(\\d+))?(?::(\\d+))?(?:\\+(\\d+))?");

    private static final Pattern GAIN = Pattern.compile("([^(/]+)(?:\\(([^)]*)\\))?(?:/(.*))?");
    private static final int MAX_SAMPLES_PER_FRAME = 10_000;
    private static final double DEFAULT_GAIN = 200;
    private static final int FIELDS = 9;

    static SignalSpec parse(String line, int number) {
        var fields = line.split("\\s+", FIELDS);
        var of = " of signal " + number;
        var format = FORMAT.matcher(field(fields, 1, ""));
        var gain = GAIN.matcher(field(fields, 2, "0"));
        FileFormatException.require(
                format.matches() && gain.matches(),
                "the line" + of + " is malformed: " + FileFormatException.quoted(line));
        integer(field(fields, 3, "0"), "the resolution" + of);
        integer(field(fields, 7, "0"), "the block size" + of);
        var zero = field(fields, 4, "0");
        return new SignalSpec(
                fields[0],
                Integer.parseInt(format.group(1)),
                (int) TextNumbers.whole(
                        or(format.group(2), "1"), "the samples per frame" + of, 1, MAX_SAMPLES_PER_FRAME),
                integer(or(format.group(3), "0"), "the skew" + of),
                TextNumbers.whole(or(format.group(4), "0"), "the byte offset" + of, 0, Integer.MAX_VALUE),
                TextNumbers.decimal(gain.group(1), "the gain" + of),
                integer(or(gain.group(2), zero), "the baseline" + of),
                or(gain.group(3), "mV"),
                integer(field(fields, 5, zero), "the initial value" + of),
                fields.length > 6 ? OptionalInt.of(integer(fields[6], "the checksum" + of)) : OptionalInt.empty(),
                field(fields, 8, "Signal " + number));
    }

    /** Whether the signal has no samples, as in the layout segment of a multi-segment record. */
    boolean isPlaceholder() {
        return format == 0 || fileName.equals("~");
    }

    double stepsPerUnit() {
        return gain == 0 ? DEFAULT_GAIN : gain;
    }

    private static int integer(String text, String what) {
        return (int) TextNumbers.whole(text, what, Integer.MIN_VALUE, Integer.MAX_VALUE);
    }

    private static String field(String[] fields, int index, String absent) {
        return index < fields.length ? fields[index] : absent;
    }

    private static String or(@Nullable String given, String absent) {
        return given == null || given.isEmpty() ? absent : given;
    }
}
