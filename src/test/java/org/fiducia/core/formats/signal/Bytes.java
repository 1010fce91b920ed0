package org.fiducia.core.formats.signal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Builds little-endian files for the cases of a specification that no public file covers. */
final class Bytes {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    Bytes u8(int... values) {
        return numbers(1, values);
    }

    Bytes u16(int... values) {
        return numbers(2, values);
    }

    Bytes u32(int... values) {
        return numbers(4, values);
    }

    Bytes text(String text) {
        out.writeBytes(text.getBytes(ISO_8859_1));
        return this;
    }

    /** Each value filled up with spaces. */
    Bytes fields(int width, Object... values) {
        for (var value : values) {
            text(value + " ".repeat(width - value.toString().length()));
        }
        return this;
    }

    Bytes then(Bytes other) {
        out.writeBytes(other.toArray());
        return this;
    }

    int size() {
        return out.size();
    }

    byte[] toArray() {
        return out.toByteArray();
    }

    Path writeTo(Path file) throws IOException {
        return Files.write(file, toArray());
    }

    private Bytes numbers(int width, int... values) {
        for (int value : values) {
            for (int i = 0; i < width; i++) {
                out.write(value >> (8 * i));
            }
        }
        return this;
    }
}
