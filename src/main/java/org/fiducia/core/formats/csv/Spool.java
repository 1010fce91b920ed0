package org.fiducia.core.formats.csv;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import org.fiducia.core.formats.channel.FileBytes;
import org.jspecify.annotations.Nullable;

/**
 * Rows of numbers that can be read from any place, as text cannot. The latest are in memory; earlier ones go to a
 * temporary file, which the system removes once the spool is no longer used.
 */
final class Spool {
    private static final int MOST_BYTES_IN_MEMORY = 16 << 20;

    private final int width;
    private ByteBuffer latest = allocate(1 << 16);
    private @Nullable FileChannel earlier;
    private long earlierRows;

    Spool(int width) {
        this.width = width;
    }

    long rowCount() {
        return earlierRows + latest.position() / rowBytes();
    }

    void add(double[] row) {
        if (latest.remaining() < rowBytes()) {
            makeRoom();
        }
        for (double value : row) {
            latest.putDouble(value);
        }
    }

    double[][] columns(long first, int count) throws IOException {
        var columns = new double[width][count];
        int fromFile = (int) Math.max(0, Math.min(count, earlierRows - first));
        if (earlier != null && fromFile > 0) {
            copy(FileBytes.at(earlier, first * rowBytes(), fromFile * rowBytes()), 0, columns, 0, fromFile);
        }
        copy(latest, (int) Math.max(0, first - earlierRows), columns, fromFile, count);
        return columns;
    }

    private void copy(ByteBuffer bytes, int firstRow, double[][] columns, int from, int to) {
        int at = firstRow * rowBytes();
        for (int row = from; row < to; row++) {
            for (var column : columns) {
                column[row] = bytes.getDouble(at);
                at += Double.BYTES;
            }
        }
    }

    private void makeRoom() {
        if (latest.capacity() < MOST_BYTES_IN_MEMORY) {
            latest = allocate(latest.capacity() * 2).put(latest.flip());
            return;
        }
        try {
            if (earlier == null) {
                earlier = FileChannel.open(Files.createTempFile("fiducia", ".samples"), READ, WRITE, DELETE_ON_CLOSE);
            }
            earlierRows = rowCount();
            latest.flip();
            while (latest.hasRemaining()) {
                earlier.write(latest);
            }
            latest.clear();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private int rowBytes() {
        return width * Double.BYTES;
    }

    private static ByteBuffer allocate(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
