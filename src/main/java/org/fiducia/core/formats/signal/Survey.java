package org.fiducia.core.formats.signal;

import java.nio.file.Path;
import java.util.List;

/** The result of searching a folder: its recordings, sorted by name, and the files that belong to no recording. */
public record Survey(List<RecordFile> records, List<PassedOver> passedOver) {
    /**
     * A file that was not read. The name is its path below the folder, and the reason is a sentence that begins with
     * the name.
     */
    public record PassedOver(Path path, String name, String reason) {

        /** The name that the file would have as a recording. */
        public String recordName() {
            return name.substring(0, name.lastIndexOf('/') + 1) + FileKind.stem(path);
        }
    }
}
