package org.fiducia.core.archive;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.fiducia.core.provenance.Sha256;

/** Writes a zip that ends with the SHA-256 of each file, as {@code sha256sum -c} reads them. */
final class ChecksummedZip {
    static final String SUMS = "SHA256SUMS";

    private final ZipOutputStream zip;
    private final Instant time;
    private final Map<String, String> hashes = new LinkedHashMap<>();

    ChecksummedZip(OutputStream out, Instant time) {
        zip = new ZipOutputStream(out);
        zip.setLevel(Deflater.BEST_SPEED);
        this.time = time;
    }

    void add(String name, byte[] content) {
        add(name, out -> out.write(content, 0, content.length));
    }

    /** The writer may close its stream. */
    void add(String name, Consumer<EntryStream> writer) {
        try {
            var entry = new ZipEntry(name);
            entry.setTimeLocal(LocalDateTime.ofInstant(time, ZoneOffset.UTC));
            zip.putNextEntry(entry);
            var sink = new EntryStream();
            writer.accept(sink);
            zip.closeEntry();
            hashes.put(name, sink.hash.hex());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The SHA-256 of each file so far, by name. */
    Map<String, String> hashes() {
        return Collections.unmodifiableMap(hashes);
    }

    /** Leaves the stream open. */
    void finish() {
        add(
                SUMS,
                hashes.entrySet().stream()
                        .map(file -> file.getValue() + "  " + file.getKey() + "\n")
                        .collect(joining())
                        .getBytes(StandardCharsets.UTF_8));
        try {
            zip.finish();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes one entry, and hashes it. */
    final class EntryStream extends OutputStream {
        private final Sha256 hash = new Sha256();

        @Override
        public void write(int value) {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            hash.add(Arrays.copyOfRange(bytes, offset, offset + length));
            try {
                zip.write(bytes, offset, length);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
