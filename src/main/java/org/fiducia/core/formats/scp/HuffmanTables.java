package org.fiducia.core.formats.scp;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fiducia.core.formats.channel.FileFormatException;

/** The code tables of section 2. A prefix is stored with a leading 1 bit, which preserves its length. */
final class HuffmanTables {
    private static final int USE_DEFAULT_TABLE = 19_999;
    private static final int MAX_DEFAULT_VALUE = 8;
    private static final int MAX_PREFIX_BITS = 32;
    private static final String DAMAGED = "its compressed samples are cut off or damaged";

    static final HuffmanTables DEFAULT = new HuffmanTables(List.of(defaultTable()));

    private final List<Map<Long, Code>> tables;

    /**
     * If bits follow the prefix, they are the value. For a table switch, the value is the next table's number, from 1.
     */
    private record Code(int value, int bitsAfterPrefix, boolean switchesTable) {}

    private HuffmanTables(List<Map<Long, Code>> tables) {
        this.tables = tables;
    }

    static HuffmanTables read(ByteBuffer section) {
        int count = section.getChar();
        FileFormatException.require(count > 0, DAMAGED);
        return count == USE_DEFAULT_TABLE
                ? DEFAULT
                : new HuffmanTables(
                        IntStream.range(0, count).mapToObj(i -> table(section)).toList());
    }

    int[] decode(ByteBuffer data, int count) {
        FileFormatException.require(count <= data.remaining() * Byte.SIZE, DAMAGED);
        var bits = new Bits(data);
        var values = new int[count];
        var table = tables.get(0);
        for (int i = 0; i < count; ) {
            var code = next(bits, table);
            if (code.switchesTable()) {
                FileFormatException.require(code.value() >= 1 && code.value() <= tables.size(), DAMAGED);
                table = tables.get(code.value() - 1);
            } else {
                values[i++] = code.bitsAfterPrefix() == 0 ? code.value() : bits.signed(code.bitsAfterPrefix());
            }
        }
        return values;
    }

    private static Code next(Bits bits, Map<Long, Code> table) {
        long prefix = 1;
        for (int length = 0; length <= MAX_PREFIX_BITS; length++) {
            var code = table.get(prefix);
            if (code != null) {
                return code;
            }
            prefix = prefix << 1 | bits.next();
        }
        throw new FileFormatException(DAMAGED);
    }

    /**
     * The default code: n ones for a magnitude of n, a zero, and the sign. Nine or ten ones introduce 8 or 16 plain
     * bits.
     */
    private static Map<Long, Code> defaultTable() {
        var table = new HashMap<Long, Code>();
        table.put(0b1_0L, new Code(0, 0, false));
        for (int size = 1; size <= MAX_DEFAULT_VALUE; size++) {
            long ones = (2L << size) - 1;
            table.put(ones << 2, new Code(size, 0, false));
            table.put(ones << 2 | 1, new Code(-size, 0, false));
        }
        table.put(0b1_1111111110L, new Code(0, Byte.SIZE, false));
        table.put(0b1_1111111111L, new Code(0, Short.SIZE, false));
        return table;
    }

    private static Map<Long, Code> table(ByteBuffer section) {
        var table = new HashMap<Long, Code>();
        for (int left = section.getChar(); left > 0; left--) {
            int prefixBits = section.get() & 0xff;
            int extraBits = (section.get() & 0xff) - prefixBits;
            boolean switches = section.get() == 0;
            var code = new Code(section.getShort(), extraBits, switches);
            // The prefix is stored with its first bit lowest.
            long reversed = Integer.toUnsignedLong(Integer.reverse(section.getInt()));
            boolean takesABit = prefixBits > 0 || (extraBits > 0 && !switches);
            FileFormatException.require(
                    takesABit && prefixBits <= MAX_PREFIX_BITS && extraBits >= 0 && extraBits <= Integer.SIZE, DAMAGED);
            table.put(1L << prefixBits | reversed >> (Integer.SIZE - prefixBits), code);
        }
        return table;
    }

    private static final class Bits {
        private final ByteBuffer data;
        private int position;

        Bits(ByteBuffer data) {
            this.data = data;
        }

        int next() {
            FileFormatException.require(position < data.limit() * Byte.SIZE, DAMAGED);
            int bit = data.get(position / Byte.SIZE) >> (Byte.SIZE - 1 - position % Byte.SIZE) & 1;
            position++;
            return bit;
        }

        int signed(int count) {
            int value = -next();
            for (int i = 1; i < count; i++) {
                value = value << 1 | next();
            }
            return value;
        }
    }
}
