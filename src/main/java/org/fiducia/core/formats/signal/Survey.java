package org.fiducia.core.formats.signal;

import java.nio.file.Path;
import java.util.List;

/** The recordings in a folder, by name, and the files that neither are one nor belong to one. */
public record Survey(List<RecordFile> records, List<PassedOver> passedOver) {
    /** The reason is a sentence that begins with the file's path below the folder. */
    public record PassedOver(Path path, String reason) {}
}
