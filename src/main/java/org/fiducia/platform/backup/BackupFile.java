package org.fiducia.platform.backup;

import com.fasterxml.jackson.core.JacksonException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.fiducia.core.BadInputException;

/** A backup file whose checksums have been verified. */
public final class BackupFile implements AutoCloseable {
    private static final int MAX_INDEX_FILE_BYTES = 64 << 20;

    private final Path path;
    private final ZipFile zip;
    private final Manifest manifest;

    private BackupFile(Path path, ZipFile zip) throws IOException {
        this.path = path;
        this.zip = zip;
        var checksums = Checksums.read(readIndexFile(Checksums.FILE));
        check(Manifest.FILE, checksums);
        manifest = Manifest.read(readIndexFile(Manifest.FILE));
        if (manifest.format() > Manifest.FORMAT || manifest.schemaVersion() > Migrations.newestVersion()) {
            throw new BadInputException(path + " was made by a newer Fiducia than this one: restore it with that.");
        }
        for (var table : manifest.tables()) {
            check(Manifest.Table.fileOf(table.name()), checksums);
        }
    }

    public static BackupFile open(Path path) throws IOException {
        if (!Files.isRegularFile(path)) {
            throw new NoSuchFileException(path.toString());
        }
        ZipFile zip = null;
        try {
            zip = new ZipFile(path.toFile());
            var opened = new BackupFile(path, zip);
            zip = null;
            return opened;
        } catch (ZipException | EOFException | JacksonException e) {
            throw new BadInputException(path + " is damaged, or is not a Fiducia backup.", e);
        } finally {
            if (zip != null) {
                zip.close();
            }
        }
    }

    public Manifest manifest() {
        return manifest;
    }

    InputStream content(String file) throws IOException {
        var entry = zip.getEntry(file);
        if (entry == null) {
            throw new BadInputException(path + " is damaged, or is not a Fiducia backup: it has no " + file + ".");
        }
        return zip.getInputStream(entry);
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }

    private byte[] readIndexFile(String file) throws IOException {
        try (var in = content(file)) {
            return in.readNBytes(MAX_INDEX_FILE_BYTES);
        }
    }

    private void check(String file, Checksums checksums) throws IOException {
        var digest = Checksums.digest();
        try (var in = content(file)) {
            in.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
        }
        if (!checksums.match(file, digest.digest())) {
            throw new BadInputException(path + " is damaged: " + file + " does not match its checksum.");
        }
    }
}
