package org.fiducia.core.formats.scp;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;
import org.fiducia.core.formats.channel.FileBytes;
import org.fiducia.core.formats.channel.FileFormatException;

/** The numbered parts of an SCP-ECG file, found through the pointers in section 0. */
final class ScpSections {
    static final int FILE_HEADER_BYTES = 6;
    static final int HEADER_BYTES = 16;
    static final int CODE_TABLES = 2;

    private static final int PROTOCOL_VERSION_AT = 9;

    /** In tenths of a version. The drafts of version 3 start at 2.6. */
    private static final int VERSION_3 = 26;

    private static final int POINTER_BYTES = 10;
    private static final int CRC_CCITT = 0x1021;

    private final Map<Integer, ByteBuffer> withHeaders = new HashMap<>();
    private final boolean version3;

    ScpSections(byte[] content) {
        var file = ByteBuffer.wrap(content).order(ByteOrder.LITTLE_ENDIAN);
        FileFormatException.require(content.length >= FILE_HEADER_BYTES + HEADER_BYTES, "the file is cut off");
        long stated = Integer.toUnsignedLong(file.getInt(2));
        FileFormatException.require(
                stated <= content.length, "the file is cut off: it has " + content.length + " of " + stated + " bytes");
        version3 = content[FILE_HEADER_BYTES + PROTOCOL_VERSION_AT] >= VERSION_3;
        withHeaders.put(0, section(file, 0, FILE_HEADER_BYTES));
        for (var pointers = body(0); pointers.remaining() >= POINTER_BYTES; ) {
            int id = pointers.getChar();
            int length = pointers.getInt();
            int start = pointers.getInt() - 1;
            if (length != 0 && ((id >= CODE_TABLES && id <= 6) || (version3 && id == LongTermSection.ID))) {
                withHeaders.put(id, section(file, id, start));
            }
        }
    }

    boolean isVersion3() {
        return version3;
    }

    boolean has(int id) {
        return withHeaders.containsKey(id);
    }

    ByteBuffer body(int id) {
        var section = withHeaders.get(id);
        if (section == null) {
            throw new FileFormatException("it lacks section " + id + ", which a rhythm strip needs");
        }
        return section.slice(HEADER_BYTES, section.limit() - HEADER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    }

    boolean failsChecksum(int id) {
        var section = withHeaders.get(id);
        if (section == null) {
            return false;
        }
        int crc = 0xffff;
        for (int i = 2; i < section.limit(); i++) {
            crc ^= (section.get(i) & 0xff) << 8;
            for (int bit = 0; bit < Byte.SIZE; bit++) {
                crc = (crc << 1 ^ ((crc & 0x8000) == 0 ? 0 : CRC_CCITT)) & 0xffff;
            }
        }
        return crc != section.getChar(0);
    }

    private static ByteBuffer section(ByteBuffer file, int id, int start) {
        var damaged = "section " + id + " is cut off or damaged";
        FileFormatException.require(start >= FILE_HEADER_BYTES && start <= file.limit() - HEADER_BYTES, damaged);
        int length = file.getInt(start + 4);
        FileFormatException.require(file.getChar(start + 2) == id && length >= HEADER_BYTES, damaged);
        return FileBytes.take(file.position(start), length);
    }
}
