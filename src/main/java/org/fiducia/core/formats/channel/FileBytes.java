package org.fiducia.core.formats.channel;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;

/** Reads bytes from files and buffers, and refuses a file that is too short. */
public final class FileBytes {
    private static final int START_BYTES = 1 << 16;

    private FileBytes() {}

    /** The first bytes, which are enough to recognize the format. */
    public static byte[] start(Path file) throws IOException {
        try (var in = Files.newInputStream(file)) {
            return in.readNBytes(START_BYTES);
        }
    }

    /** Reads exactly that many bytes into a little-endian buffer. */
    public static ByteBuffer at(FileChannel file, long position, int length) throws IOException {
        var bytes = ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
        while (bytes.hasRemaining()) {
            FileFormatException.require(file.read(bytes, position + bytes.position()) >= 0, "the file is cut off");
        }
        return bytes.flip();
    }

    /** The rest of the bytes as signed little-endian numbers of 16 bits. */
    public static int[] shorts(ByteBuffer bytes) {
        var shorts = bytes.slice().order(ByteOrder.LITTLE_ENDIAN).asShortBuffer();
        return IntStream.range(0, shorts.remaining()).map(shorts::get).toArray();
    }

    /** The next bytes as a little-endian buffer of their own. */
    public static ByteBuffer take(ByteBuffer bytes, long length) {
        FileFormatException.require(length >= 0 && length <= bytes.remaining(), "the file is cut off or damaged");
        var taken = bytes.slice(bytes.position(), (int) length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.position(bytes.position() + (int) length);
        return taken;
    }
}
