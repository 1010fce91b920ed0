package org.fiducia.core.formats.channel;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;

/** Reads from the middle of a file. */
public final class FileBytes {
    private FileBytes() {}

    /** Exactly that many bytes, set to be read as little-endian numbers. */
    public static ByteBuffer at(FileChannel file, long position, int length) throws IOException {
        var bytes = ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
        while (bytes.hasRemaining()) {
            Refusal.unless(file.read(bytes, position + bytes.position()) >= 0, "the file is cut off");
        }
        return bytes.flip();
    }
}
