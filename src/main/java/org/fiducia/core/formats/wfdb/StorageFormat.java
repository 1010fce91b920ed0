package org.fiducia.core.formats.wfdb;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.fiducia.core.formats.channel.FileFormatException;

/** The ways in which WFDB packs samples into bytes, after signal(5). Samples come in groups of whole bytes. */
enum StorageFormat {
    DIFFERENCES(8, 8, 1, 1),
    BITS_16(16, 16, 1, 2),
    BITS_24(24, 24, 1, 3),
    BITS_32(32, 32, 1, 4),
    BIG_ENDIAN_16(61, 16, 1, 2),
    OFFSET_8(80, 8, 1, 1),
    OFFSET_16(160, 16, 1, 2),
    PAIRS_12(212, 12, 2, 3),
    SPLIT_TRIPLES_10(310, 10, 3, 4),
    TRIPLES_10(311, 10, 3, 4);

    final int code;
    final int bits;
    final int groupSamples;
    final int groupBytes;

    StorageFormat(int code, int bits, int groupSamples, int groupBytes) {
        this.code = code;
        this.bits = bits;
        this.groupSamples = groupSamples;
        this.groupBytes = groupBytes;
    }

    static StorageFormat of(int code) {
        return Arrays.stream(values())
                .filter(storage -> storage.code == code)
                .findFirst()
                .orElseThrow(() -> new FileFormatException("there is no WFDB storage format " + code));
    }

    /** The lowest value means a missing sample, except in the format that stores differences. */
    boolean isGap(int value) {
        return this != DIFFERENCES && value == -1 << (bits - 1);
    }

    /** How many whole samples that many bytes hold; a file's last group may be short. */
    long samplesIn(long bytes) {
        int spare = (int) (bytes % groupBytes);
        int inSpare = this == SPLIT_TRIPLES_10 ? spare / 2 : spare * Byte.SIZE / bits;
        return bytes / groupBytes * groupSamples + inSpare;
    }

    /** Decodes one sample. The bytes are little-endian, start at a group, and are padded to a whole group. */
    int sample(ByteBuffer bytes, int index) {
        int at = index / groupSamples * groupBytes;
        int place = index % groupSamples;
        int value = switch (this) {
            case DIFFERENCES -> bytes.get(at);
            case BITS_16 -> bytes.getShort(at);
            case BITS_24 -> bytes.getChar(at) | bytes.get(at + 2) << 16;
            case BITS_32 -> bytes.getInt(at);
            case BIG_ENDIAN_16 -> Short.reverseBytes(bytes.getShort(at));
            case OFFSET_8 -> bytes.get(at) ^ 0x80;
            case OFFSET_16 -> bytes.getShort(at) ^ 0x8000;
            case PAIRS_12 ->
                place == 0 ? bytes.getShort(at) : (bytes.get(at + 1) & 0xf0) << 4 | (bytes.get(at + 2) & 0xff);
            case SPLIT_TRIPLES_10 ->
                place < 2
                        ? bytes.getChar(at + 2 * place) >> 1
                        : bytes.getChar(at) >> 11 | bytes.getChar(at + 2) >> 11 << 5;
            case TRIPLES_10 -> bytes.getInt(at) >> (10 * place);
        };
        return value << (Integer.SIZE - bits) >> (Integer.SIZE - bits);
    }
}
