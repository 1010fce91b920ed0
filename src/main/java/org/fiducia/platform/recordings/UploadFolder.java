package org.fiducia.platform.recordings;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.fiducia.core.BadInputException;
import org.fiducia.platform.ScratchFolder;
import org.fiducia.platform.Texts;

/** A private folder in which uploaded files wait until all have arrived, since a WFDB record is several. */
public final class UploadFolder implements AutoCloseable {
    public static final int MAX_FILE_BYTES = 2_000 * 1024 * 1024;

    private static final int BUFFER_BYTES = 1 << 16;

    /** The limit of common file systems. */
    private static final int MAX_NAME_BYTES = 255;

    private final ScratchFolder folder = new ScratchFolder();

    public Path path() {
        return folder.path();
    }

    /** Keeps a file under the last part of its name. One that is refused or cut short leaves nothing. */
    public void add(String sentName, InputStream content) throws IOException {
        var file = fileFor(sentName);
        var name = String.valueOf(file.getFileName());
        try {
            Files.createFile(file);
        } catch (FileAlreadyExistsException e) {
            throw new BadInputException(
                    name
                            + ": another file of this name is already in this upload. To keep files in their folders, upload a zip.",
                    e);
        }
        try (var out = Files.newOutputStream(file)) {
            copy(name, content, out);
        } catch (IOException | BadInputException e) {
            Files.deleteIfExists(file);
            throw e;
        }
    }

    /** Deletes the file, and returns whether there was one. */
    public boolean remove(String sentName) {
        return fileFor(sentName).toFile().delete();
    }

    @Override
    public void close() {
        folder.close();
    }

    private Path fileFor(String sentName) {
        var name = sentName.substring(Math.max(sentName.lastIndexOf('/'), sentName.lastIndexOf('\\')) + 1);
        if (name.isBlank()
                || name.startsWith(".")
                || name.length() > Texts.MAX_NAME_LENGTH
                || name.getBytes(StandardCharsets.UTF_8).length > MAX_NAME_BYTES
                || name.chars().anyMatch(Character::isISOControl)) {
            throw new BadInputException("A file cannot be uploaded under the name \"" + name + "\".");
        }
        try {
            return path().resolve(name);
        } catch (InvalidPathException e) {
            throw new BadInputException(
                    name + ": this server cannot keep a file of that name. Give it one of plain letters and digits.",
                    e);
        }
    }

    private static void copy(String name, InputStream in, OutputStream out) throws IOException {
        var buffer = new byte[BUFFER_BYTES];
        long total = 0;
        for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
            total += read;
            if (total > MAX_FILE_BYTES) {
                throw new BadInputException(name + ": a file can have at most " + (MAX_FILE_BYTES >> 20) + " MB.");
            }
            out.write(buffer, 0, read);
        }
    }
}
