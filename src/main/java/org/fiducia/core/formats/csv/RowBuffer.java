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
 * Stores rows of numbers for random access. The latest are in memory, and earlier ones are in a temporary file, which
 * is deleted when the buffer is garbage-collected.
 */
final class RowBuffer {
    private static final int MAX_BYTES_IN_MEMORY = 16 << 20;

    private final int width;
    private ByteBuffer inMemory = allocate(1 << 16);
    private @Nullable FileChannel onDisk;
    private long rowsOnDisk;

    RowBuffer(int width) {
        this.width = width;
    }

    long rowCount() {
        return rowsOnDisk + inMemory.position() / rowBytes();
    }

    void add(double[] row) {
        if (inMemory.remaining() < rowBytes()) {
            makeRoom();
        }
        for (double value : row) {
            inMemory.putDouble(value);
        }
    }

    double[][] columns(long first, int count) throws IOException {
        var columns = new double[width][count];
        int fromFile = (int) Math.max(0, Math.min(count, rowsOnDisk - first));
        if (onDisk != null && fromFile > 0) {
            copy(FileBytes.at(onDisk, first * rowBytes(), fromFile * rowBytes()), 0, columns, 0, fromFile);
        }
        copy(inMemory, (int) Math.max(0, first - rowsOnDisk), columns, fromFile, count);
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
        if (inMemory.capacity() < MAX_BYTES_IN_MEMORY) {
            inMemory = allocate(inMemory.capacity() * 2).put(inMemory.flip());
            return;
        }
        try {
            if (onDisk == null) {
                onDisk = FileChannel.open(Files.createTempFile("fiducia", ".samples"), READ, WRITE, DELETE_ON_CLOSE);
            }
            rowsOnDisk = rowCount();
            inMemory.flip();
            while (inMemory.hasRemaining()) {
                onDisk.write(inMemory);
            }
            inMemory.clear();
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
