package org.fiducia.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import org.fiducia.core.BadInputException;

/** Converts exceptions to messages for the user. */
final class ErrorMessages {
    static final String OUT_OF_MEMORY =
            "Fiducia ran out of memory. Give it more, for example with FIDUCIA_JAVA_OPTS=-Xmx4g.";

    private ErrorMessages() {}

    static String describe(Exception failure) {
        if (failure instanceof UncheckedIOException unchecked && unchecked.getCause() != null) {
            return describeFileError(unchecked.getCause());
        }
        if (failure instanceof IOException io) {
            return describeFileError(io);
        }
        if (failure instanceof BadInputException) {
            return String.valueOf(failure.getMessage());
        }
        return "Fiducia failed with an internal error: " + failure;
    }

    /** The JDK's own message is often only a path. */
    private static String describeFileError(IOException failure) {
        if (failure instanceof NoSuchFileException missing) {
            return missing.getFile() + ": there is no such file or folder.";
        }
        if (failure instanceof AccessDeniedException denied) {
            return denied.getFile() + ": permission denied.";
        }
        if (failure instanceof FileAlreadyExistsException inTheWay) {
            return inTheWay.getFile() + ": this is a file, and a folder is needed.";
        }
        return "A file could not be read or written: " + failure.getMessage();
    }
}
