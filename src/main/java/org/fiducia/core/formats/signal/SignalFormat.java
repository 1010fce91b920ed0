package org.fiducia.core.formats.signal;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/** A format that recordings are written in. */
public enum SignalFormat {
    CSV("csv"),
    WFDB("hea"),
    AECG("xml"),
    EDF("edf");

    private final String extension;

    SignalFormat(String extension) {
        this.extension = extension;
    }

    /** By the file's extension, in any case. */
    public static Optional<SignalFormat> of(Path file) {
        return Arrays.stream(values())
                .filter(format -> format.extension.equals(FileKind.extension(file)))
                .findFirst();
    }

    /** Without its dot. */
    public String extension() {
        return extension;
    }
}
