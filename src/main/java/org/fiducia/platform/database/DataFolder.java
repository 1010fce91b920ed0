package org.fiducia.platform.database;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import org.fiducia.core.BadInputException;

/** The folder that holds the embedded database. One process at a time can lock it. */
public final class DataFolder implements AutoCloseable {
    private final Path path;
    private final FileChannel lock;

    private DataFolder(Path path, FileChannel lock) {
        this.path = path;
        this.lock = lock;
    }

    public static DataFolder lock(Path folder) throws IOException {
        return tryLock(folder)
                .orElseThrow(() -> new BadInputException("The data folder " + folder
                        + " is in use by another Fiducia: stop that one, or choose another folder with --data."));
    }

    static Optional<DataFolder> tryLock(Path folder) throws IOException {
        var path = Files.createDirectories(folder).toRealPath();
        var lock = FileChannel.open(path.resolve("fiducia.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (!acquired(lock)) {
            lock.close();
            return Optional.empty();
        }
        return Optional.of(new DataFolder(path, lock));
    }

    Path path() {
        return path;
    }

    public Path resolve(String name) {
        return path.resolve(name);
    }

    /** Writes a file whole or not at all, and so that only its owner can read it. */
    public void writePrivately(String name, String content) throws IOException {
        // A temporary file is created with the owner's permissions alone.
        var draft = Files.createTempFile(path, name, ".new");
        Files.writeString(draft, content, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
        Files.move(draft, resolve(name), StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }

    private static boolean acquired(FileChannel lock) throws IOException {
        try {
            return lock.tryLock() != null;
        } catch (OverlappingFileLockException heldByThisProcess) {
            return false;
        }
    }
}
