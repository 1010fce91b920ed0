package org.fiducia.core.formats.signal;

import java.nio.file.Path;
import java.util.List;

/** The recordings in a folder, by name, and the files that neither are one nor belong to one. */
public record Survey(List<RecordFile> records, List<PassedOver> passedOver) {
    /** The name is the file's path below the folder, and the reason a sentence that begins with it. */
    public record PassedOver(Path path, String name, String reason) {

        /** What it would be called as a recording. */
        public String recordName() {
            return name.substring(0, name.lastIndexOf('/') + 1) + FileKind.stem(path);
        }
    }
}
