package org.fiducia.core.formats.scp;

import java.nio.ByteBuffer;
import java.util.stream.IntStream;
import org.fiducia.core.formats.channel.FileBytes;
import org.fiducia.core.formats.channel.FileFormatException;
import org.fiducia.core.formats.channel.RecordingBuilder;
import org.fiducia.core.formats.channel.SampleScale;
import org.fiducia.core.formats.channel.SignalLimits;

/** Reads section 12 of version 3: uncompressed samples of up to four bytes, with the leads interleaved. */
final class LongTermSection {

    static final int ID = 12;

    private static final int LENGTHS_OF_TEXTS_AT = 62;

    private LongTermSection() {}

    static RecordingBuilder read(ByteBuffer section) {
        var leads = new RecordingBuilder(section.getInt());
        int leadCount = section.get() & 0xff;
        long sampleCount = Integer.toUnsignedLong(section.getInt());
        int width = section.get();
        FileBytes.take(section, LENGTHS_OF_TEXTS_AT - section.position());
        FileBytes.take(section, Integer.toUnsignedLong(section.getInt()) + Integer.toUnsignedLong(section.getInt()));
        var definitions = FileBytes.take(section, 4L * leadCount);
        SignalLimits.checkSamplesInMemory(sampleCount * leadCount);
        var data = section.slice();
        long spare = data.remaining() - sampleCount * leadCount * width;
        FileFormatException.require(
                width >= 1 && width <= Integer.BYTES && (spare == 0 || spare == 1),
                "section 12 is not of the stated length");
        for (int i = 0; i < leadCount; i++) {
            int lead = i;
            var stored = IntStream.range(0, (int) sampleCount)
                    .map(sample -> signed(data, (sample * leadCount + lead) * width, width));
            var scale = SampleScale.ofStep(definitions.getChar(4 * lead + 1) / 1e6);
            leads.add(
                    LeadCodes.name(definitions.get(4 * lead) & 0xff).orElse(""), 0, scale.millivolts(stored.toArray()));
        }
        return leads;
    }

    private static int signed(ByteBuffer data, int at, int width) {
        int value = data.get(at + width - 1);
        for (int i = width - 2; i >= 0; i--) {
            value = value << Byte.SIZE | (data.get(at + i) & 0xff);
        }
        return value;
    }
}
