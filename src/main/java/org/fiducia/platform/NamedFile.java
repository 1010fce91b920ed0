package org.fiducia.platform;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.function.Consumer;

/** A file that was uploaded, or that is to be downloaded. */
@SuppressWarnings("ArrayRecordComponent") // Files can be large: they are handed on, never copied or compared.
public record NamedFile(String name, byte[] content) {
    public static NamedFile written(String name, Consumer<OutputStream> writer) {
        var out = new ByteArrayOutputStream();
        writer.accept(out);
        return new NamedFile(name, out.toByteArray());
    }

    public static NamedFile zipped(String name, Map<String, byte[]> files) {
        StreamedZip zip = entries -> {
            for (var file : files.entrySet()) {
                entries.add(file.getKey(), file.getValue());
            }
        };
        return written(name, out -> {
            try {
                zip.writeTo(out);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    public static NamedFile ofText(String name, String text) {
        return new NamedFile(name, text.getBytes(StandardCharsets.UTF_8));
    }

    public String text() {
        return new String(content, StandardCharsets.UTF_8);
    }
}
