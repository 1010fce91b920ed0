package org.fiducia.core.formats.sierra;

import java.nio.ByteBuffer;
import org.fiducia.core.formats.channel.FileBytes;
import org.fiducia.core.formats.channel.FileFormatException;

/**
 * Philips' XLI compression. A lead's second differences are stored with all high bytes before all low bytes, and the
 * whole is packed by LZW with codes of ten bits.
 */
final class Xli {
    private static final int CODE_BITS = 10;
    private static final int END_CODE = (1 << CODE_BITS) - 1;
    private static final int LITERALS = 256;
    private static final int DIFFERENCE_OFFSET = 64;
    private static final String DAMAGED = "its compressed waveform is cut off or damaged";

    private Xli() {}

    /** Takes the next lead from the buffer. */
    static int[] nextLead(ByteBuffer data, int sampleCount) {
        var header = FileBytes.take(data, 8);
        var planes = unpack(FileBytes.take(data, header.getInt(0)), 2 * sampleCount);
        var samples = new int[sampleCount];
        int difference = header.getShort(6);
        for (int i = 0; i < sampleCount; i++) {
            int stored = planes[i] << 8 | (planes[sampleCount + i] & 0xff);
            if (i < 2) {
                samples[i] = stored;
            } else {
                samples[i] = (short) (2 * samples[i - 1] - samples[i - 2] - difference);
                difference = stored - DIFFERENCE_OFFSET;
            }
        }
        return samples;
    }

    /** LZW decoding. A dictionary entry is a range of the output so far: one code's bytes and the byte after them. */
    private static byte[] unpack(ByteBuffer packed, int length) {
        var out = new byte[length];
        var entryStart = new int[END_CODE];
        var entryLength = new int[END_CODE];
        int entries = LITERALS;
        int filled = 0;
        for (int bit = 0; bit + CODE_BITS <= packed.limit() * Byte.SIZE; bit += CODE_BITS) {
            int code = Character.reverseBytes(packed.getChar(bit / Byte.SIZE))
                            >> (Short.SIZE - CODE_BITS - bit % Byte.SIZE)
                    & END_CODE;
            if (code == END_CODE) {
                break;
            }
            int count = code < LITERALS ? 1 : entryLength[code];
            FileFormatException.require(code < entries && filled + count <= length, DAMAGED);
            for (int i = 0; i < count; i++) {
                out[filled + i] = code < LITERALS ? (byte) code : out[entryStart[code] + i];
            }
            if (entries < END_CODE) {
                entryStart[entries] = filled;
                entryLength[entries++] = count + 1;
            }
            filled += count;
        }
        // The very last byte belongs to a difference that is never used, and may be left out.
        FileFormatException.require(filled >= length - 1, DAMAGED);
        return out;
    }
}
