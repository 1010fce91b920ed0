package org.fiducia.core.formats.channel;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.BufferUnderflowException;
import java.nio.file.Path;
import org.fiducia.core.BadInputException;

/** Why a file is refused, as the end of a sentence. {@link #naming} puts the file's name before it. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final int LONGEST_QUOTATION = 40;

    public Refusal(String cause) {
        super(cause);
    }

    public Refusal(String cause, Throwable origin) {
        super(cause, origin);
    }

    /** Work on a file. */
    public interface Reading<T> {
        T run() throws IOException;
    }

    public static void unless(boolean sound, String cause) {
        if (!sound) {
            throw new Refusal(cause);
        }
    }

    public static <T> T naming(Path file, Reading<T> reading) {
        return naming(String.valueOf(file.getFileName()), reading);
    }

    public static <T> T naming(String fileName, Reading<T> reading) {
        try {
            return reading.run();
        } catch (Refusal e) {
            throw new BadInputException(fileName + ": " + e.getMessage() + ".", e);
        } catch (BufferUnderflowException e) {
            throw new BadInputException(fileName + ": the file is cut off or damaged.", e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A piece of the file, made fit for a message. */
    public static String quoted(String text) {
        var shown = text.length() > LONGEST_QUOTATION ? text.substring(0, LONGEST_QUOTATION) + "..." : text;
        return '"' + shown.replaceAll("\\p{Cntrl}", " ") + '"';
    }
}
