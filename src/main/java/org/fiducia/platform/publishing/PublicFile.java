package org.fiducia.platform.publishing;

import java.io.IOException;
import java.io.OutputStream;
import java.util.function.Supplier;
import org.fiducia.platform.StreamedZip;
import org.springframework.util.StreamUtils;

/**
 * A file of a public page. It is made when it is written, and the stream stays open.
 *
 * @param description what it holds, as a sentence
 */
public record PublicFile(String name, String description, Content content) {
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    static PublicFile of(String name, String description, Supplier<byte[]> bytes) {
        return new PublicFile(name, description, out -> out.write(bytes.get()));
    }

    static PublicFile zip(String name, String description, Supplier<StreamedZip> zip) {
        return new PublicFile(name, description, out -> zip.get().writeTo(StreamUtils.nonClosing(out)));
    }

    /** Whether making it takes long. */
    public boolean isZip() {
        return name.endsWith(".zip");
    }
}
