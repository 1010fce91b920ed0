package org.fiducia.cli;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;

/** Words for the file system's errors, whose own messages are often a bare path. */
final class FileFailures {
    private FileFailures() {}

    static String sentence(IOException failure) {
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
