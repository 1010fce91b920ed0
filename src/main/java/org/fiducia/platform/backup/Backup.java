package org.fiducia.platform.backup;

import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.DigestOutputStream;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.fiducia.core.BadInputException;
import org.fiducia.platform.database.Database;
import org.jooq.exception.DataAccessException;

/** Writes a whole database into one zip, as it was at one moment, while servers go on using it. */
public final class Backup {
    private final Catalog catalog;
    private final ZipOutputStream zip;
    private final Checksums checksums = new Checksums();

    private Backup(Catalog catalog, ZipOutputStream zip) {
        this.catalog = catalog;
        this.zip = zip;
    }

    /** The file appears whole or not at all, and only its owner can read it. */
    public static Manifest write(Database database, Path file) throws IOException {
        if (Files.exists(file)) {
            throw new BadInputException(
                    file + " exists already, and a backup takes the place of nothing: choose another name.");
        }
        var folder =
                Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
        var draft = Files.createTempFile(folder, "fiducia-backup", ".unfinished");
        draft.toFile().deleteOnExit();
        try {
            var manifest = writeDraft(database, draft);
            Files.move(draft, file);
            return manifest;
        } catch (SQLException | DataAccessException e) {
            throw new BadInputException("No backup was written: " + DatabaseErrors.describe(e), e);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static Manifest writeDraft(Database database, Path draft) throws IOException, SQLException {
        try (var connection = database.connect();
                var disk = FileChannel.open(draft, StandardOpenOption.WRITE);
                var zip = new ZipOutputStream(new BufferedOutputStream(Channels.newOutputStream(disk)))) {
            connection.setAutoCommit(false);
            connection.setReadOnly(true);
            connection.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
            // Most of the bytes are samples, which a higher compression level barely shrinks.
            zip.setLevel(Deflater.BEST_SPEED);
            var catalog = new Catalog(connection);
            int version = catalog.schemaVersion()
                    .orElseThrow(() ->
                            new BadInputException("The database at " + database + " holds nothing of Fiducia's."));
            var manifest = new Backup(catalog, zip).writeAll(version);
            zip.finish();
            zip.flush();
            disk.force(true);
            return manifest;
        }
    }

    private Manifest writeAll(int schemaVersion) throws IOException, SQLException {
        var madeAt = Instant.now().toString();
        catalog.sql()
                .execute(
                        "set local statement_timeout = 0; set local extra_float_digits = 3; set local intervalstyle = postgres");
        var tables = new ArrayList<Manifest.Table>();
        for (var name : catalog.tables()) {
            tables.add(writeTable(name));
        }
        // Sequences are not part of the snapshot. They are read last, so that each is past every id that was
        // copied.
        var manifest = new Manifest(
                Manifest.FORMAT, schemaVersion, madeAt, tables, catalog.sequences(), catalog.releaseHashes());
        writeFile(Manifest.FILE, manifest.json());
        writeFile(Checksums.FILE, checksums.text());
        return manifest;
    }

    private Manifest.Table writeTable(String name) throws IOException, SQLException {
        var columns = catalog.columns(name);
        var file = Manifest.Table.fileOf(name);
        var digest = Checksums.digest();
        zip.putNextEntry(new ZipEntry(file));
        var out = new BufferedOutputStream(new DigestOutputStream(zip, digest));
        long rows = catalog.copier().copyOut("copy " + Catalog.withColumns(name, columns) + " to stdout", out);
        out.flush();
        checksums.add(file, digest.digest());
        return new Manifest.Table(name, columns, rows);
    }

    private void writeFile(String name, byte[] content) throws IOException {
        zip.putNextEntry(new ZipEntry(name));
        zip.write(content);
        checksums.add(name, Checksums.digest().digest(content));
    }
}
