package org.fiducia.core.formats.channel;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.BufferUnderflowException;
import java.nio.file.Path;
import org.fiducia.core.BadInputException;

/**
 * Thrown when a file's content is refused. The message is the end of a sentence; {@link #withFileName} adds the file's
 * name.
 */
public final class FileFormatException extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final int MAX_QUOTED_LENGTH = 40;

    public FileFormatException(String cause) {
        super(cause);
    }

    public FileFormatException(String cause, Throwable origin) {
        super(cause, origin);
    }

    /** An operation that reads or writes a file. */
    public interface FileOperation<T> {
        T run() throws IOException;
    }

    public static void require(boolean condition, String cause) {
        if (!condition) {
            throw new FileFormatException(cause);
        }
    }

    public static <T> T withFileName(Path file, FileOperation<T> operation) {
        return withFileName(String.valueOf(file.getFileName()), operation);
    }

    public static <T> T withFileName(String fileName, FileOperation<T> operation) {
        try {
            return operation.run();
        } catch (FileFormatException e) {
            throw new BadInputException(fileName + ": " + e.getMessage() + ".", e);
        } catch (BufferUnderflowException e) {
            throw new BadInputException(fileName + ": the file is cut off or damaged.", e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Quotes and shortens text from the file, for a message. */
    public static String quoted(String text) {
        var shown = text.length() > MAX_QUOTED_LENGTH ? text.substring(0, MAX_QUOTED_LENGTH) + "..." : text;
        return '"' + shown.replaceAll("\\p{Cntrl}", " ") + '"';
    }
}
