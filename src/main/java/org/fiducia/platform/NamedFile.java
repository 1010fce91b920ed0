package org.fiducia.platform;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;

/** A file on its way to or from a person. */
@SuppressWarnings("ArrayRecordComponent") // Files can be large: they are handed on, never copied or compared.
public record NamedFile(String name, byte[] content) {
    public static NamedFile written(String name, Consumer<OutputStream> writer) {
        var out = new ByteArrayOutputStream();
        writer.accept(out);
        return new NamedFile(name, out.toByteArray());
    }

    public static NamedFile ofText(String name, String text) {
        return new NamedFile(name, text.getBytes(StandardCharsets.UTF_8));
    }

    public String text() {
        return new String(content, StandardCharsets.UTF_8);
    }
}
