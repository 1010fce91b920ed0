package org.fiducia.platform;

import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** A zip whose files are made one at a time, while it is written. */
public interface StreamedZip {
    interface Entries {
        void add(String name, byte[] content) throws IOException;
    }

    void addTo(Entries entries) throws IOException;

    default void writeTo(OutputStream out) throws IOException {
        // The zip is not closed on a failure, so that a reader sees that it is incomplete.
        var zip = new ZipOutputStream(out);
        zip.setLevel(Deflater.BEST_SPEED);
        addTo((name, content) -> {
            zip.putNextEntry(new ZipEntry(safeEntryName(name)));
            zip.write(content);
        });
        zip.close();
    }

    /** A record's name may hold anything, and must not lead out of the folder into which the zip is unpacked. */
    private static String safeEntryName(String name) {
        return name.replace('\\', '/').replaceAll("(?<=^|/)\\.\\.?(?=/)", "_").replaceFirst("^(/|[A-Za-z]:)+", "_");
    }
}
