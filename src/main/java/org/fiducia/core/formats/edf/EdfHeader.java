package org.fiducia.core.formats.edf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.List;
import org.fiducia.core.formats.channel.FileBytes;
import org.fiducia.core.formats.channel.FileFormatException;
import org.fiducia.core.formats.channel.SampleScale;
import org.fiducia.core.formats.channel.SignalLimits;
import org.fiducia.core.formats.channel.TextNumbers;

/** The header of an EDF file. Data records follow it, each with some samples of every signal in turn. */
record EdfHeader(
        int sampleBytes,
        boolean discontinuous,
        long recordCount,
        double recordSeconds,
        int recordBytes,
        List<SignalHeader> signals) {
    static final int BLOCK_BYTES = 256;
    static final String ANNOTATIONS = "EDF Annotations";

    /** The widths of a signal's fields; each field is given for all signals before the next begins. */
    static final List<Integer> SIGNAL_FIELDS = List.of(16, 80, 8, 8, 8, 8, 8, 80, 8, 32);

    private static final int PHYSICAL_MIN = 3;
    private static final int PHYSICAL_MAX = 4;
    private static final int DIGITAL_MIN = 5;
    private static final int DIGITAL_MAX = 6;
    private static final int MAX_RECORD_BYTES = 64 << 20;

    /** One signal's fields. The offset is in bytes from the start of a data record. */
    record SignalHeader(List<String> fields, int samplesPerRecord, int offset) {
        String label() {
            return fields.get(0);
        }

        String unit() {
            return fields.get(2);
        }

        boolean holdsAnnotations() {
            return label().equals(ANNOTATIONS) || label().equals("BDF Annotations");
        }

        boolean hasRange() {
            return bound(DIGITAL_MAX) > bound(DIGITAL_MIN) && bound(PHYSICAL_MAX) != bound(PHYSICAL_MIN);
        }

        SampleScale scale(double millivoltsPerUnit) {
            double step = (bound(PHYSICAL_MAX) - bound(PHYSICAL_MIN))
                    * millivoltsPerUnit
                    / (bound(DIGITAL_MAX) - bound(DIGITAL_MIN));
            return new SampleScale(step, bound(PHYSICAL_MIN) * millivoltsPerUnit - bound(DIGITAL_MIN) * step);
        }

        private double bound(int field) {
            return decimal(fields.get(field), "a minimum or maximum of signal " + label());
        }
    }

    static EdfHeader read(FileChannel file) throws IOException {
        var main = FileBytes.at(file, 0, BLOCK_BYTES);
        int sampleBytes = main.get(0) == '0' ? 2 : 3;
        int count = (int) TextNumbers.whole(text(main, 252, 4), "the number of signals", 1, SignalLimits.MAX_CHANNELS);
        int headerBytes = (count + 1) * BLOCK_BYTES;
        FileFormatException.require(
                decimal(text(main, 184, 8), "the header's length") == headerBytes,
                "the header's length does not fit its number of signals");
        var part = FileBytes.at(file, BLOCK_BYTES, count * BLOCK_BYTES);
        var signals = new ArrayList<SignalHeader>();
        int recordBytes = 0;
        for (int i = 0; i < count; i++) {
            var fields = fields(part, i, count);
            int samples = (int)
                    TextNumbers.whole(fields.get(8), "the samples per record of " + fields.get(0), 1, MAX_RECORD_BYTES);
            signals.add(new SignalHeader(fields, samples, recordBytes));
            recordBytes += samples * sampleBytes;
            FileFormatException.require(recordBytes <= MAX_RECORD_BYTES, "a data record can have at most 64 MB");
        }
        long stated = TextNumbers.whole(text(main, 236, 8), "the number of data records", -1, Integer.MAX_VALUE);
        long stored = (file.size() - headerBytes) / recordBytes;
        FileFormatException.require(
                stored >= stated, "the file is cut off: it holds " + stored + " of " + stated + " data records");
        boolean discontinuous = text(main, 192, 5).endsWith("DF+D");
        double seconds = decimal(text(main, 244, 8), "the duration of a data record");
        return new EdfHeader(sampleBytes, discontinuous, stated < 0 ? stored : stated, seconds, recordBytes, signals);
    }

    long position(long record) {
        return (signals.size() + 1L) * BLOCK_BYTES + record * recordBytes;
    }

    private static List<String> fields(ByteBuffer part, int signal, int count) {
        var fields = new ArrayList<String>();
        int start = 0;
        for (int width : SIGNAL_FIELDS) {
            fields.add(text(part, start + signal * width, width));
            start += count * width;
        }
        return fields;
    }

    /** The format allows only ASCII, yet files write a micro sign in either of two encodings. */
    private static String text(ByteBuffer bytes, int start, int width) {
        var text = UTF_8.decode(bytes.slice(start, width)).toString();
        return (text.contains("\uFFFD")
                        ? ISO_8859_1.decode(bytes.slice(start, width)).toString()
                        : text)
                .trim();
    }

    private static double decimal(String text, String what) {
        return TextNumbers.decimal(text.replace(',', '.'), what);
    }
}
