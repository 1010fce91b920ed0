package org.fiducia.platform.backup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fiducia.testing.Databases.number;
import static org.fiducia.testing.Databases.query;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Arrays;
import java.util.UUID;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.UnaryOperator;
import org.awaitility.Awaitility;
import org.fiducia.core.BadInputException;
import org.fiducia.core.provenance.Sha256;
import org.fiducia.platform.database.Database;
import org.fiducia.testing.Databases;
import org.jooq.impl.DSL;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** On a small database of its own; the demo's goes through the commands in {@code BackupCommandTest}. */
class BackupTest {
    private static final String AWKWARD_NAME = "Tab\tline\nback\\slash \\N \\. ü 心";

    @TempDir
    static Path folder;

    private static Database source;
    private static Path original;
    private static Database leftEmpty;

    @BeforeAll
    static void backUp() throws IOException, SQLException {
        source = migratedTo(Migrations.newestVersion());
        leftEmpty = Databases.empty();
        addAccount(source, "first");
        original = folder.resolve("original.zip");
        Backup.write(source, original);
    }

    private static Database migratedTo(int version) throws SQLException {
        var database = Databases.empty();
        try (var connection = database.connect()) {
            connection.setAutoCommit(false);
            Migrations.runUpTo(version, connection);
            connection.commit();
        }
        return database;
    }

    private static long addAccount(Database database, String username) {
        return number(
                database,
                "insert into account (username, display_name, password_hash, administrator, created_at) values (?, ?, '', false, now()) returning id",
                username,
                AWKWARD_NAME);
    }

    private static void restore(Path file, Database database) throws IOException {
        try (var backup = BackupFile.open(file)) {
            Restore.into(database, backup);
        }
    }

    /** A copy with one file changed and, if wanted, its checksum to match. */
    private static Path altered(String name, UnaryOperator<String> change, boolean resealed) throws IOException {
        var copy = Files.copy(original, folder.resolve(UUID.randomUUID() + ".zip"));
        try (var zip = FileSystems.newFileSystem(copy)) {
            var before = Files.readString(zip.getPath(name));
            var after = change.apply(before);
            assertThat(after).isNotEqualTo(before);
            Files.writeString(zip.getPath(name), after);
            if (resealed) {
                var sums = zip.getPath(Checksums.FILE);
                Files.writeString(
                        sums,
                        Files.readString(sums)
                                .replace(Sha256.of(before) + "  " + name, Sha256.of(after) + "  " + name));
            }
        }
        return copy;
    }

    private static void assertRefusedWhole(Path file, String reason) {
        assertThatThrownBy(() -> restore(file, leftEmpty))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(reason);
        assertThat(number(leftEmpty, "select count(*) from pg_class where relnamespace = 'public'::regnamespace"))
                .isZero();
    }

    @Test
    void aBackupIsOfOneMomentThoughRowsAreAddedWhileItIsWritten() throws Exception {
        var file = folder.resolve("busy.zip");
        long accounts = number(source, "select count(*) from account");
        Future<Manifest> written;
        try (var writer = source.connect()) {
            // The backup copies the accounts, and must then wait for the tokens.
            writer.setAutoCommit(false);
            DSL.using(writer).execute("lock table api_token");
            var backup = new FutureTask<>(() -> Backup.write(source, file));
            new Thread(backup).start();
            written = backup;
            Awaitility.await()
                    .atMost(Duration.ofMinutes(1))
                    .until(() -> number(
                                    source,
                                    "select count(*) from pg_stat_activity where datname = current_database() and wait_event = 'relation'")
                            == 1);
            DSL.using(writer)
                    .execute(
                            "insert into api_token (account_id, label, secret_hash, created_at) values (?, '', '', now())",
                            addAccount(source, "late"));
            writer.commit();
        }
        written.get();
        var target = Databases.empty();

        restore(file, target);

        assertThat(number(target, "select count(*) from account")).isEqualTo(accounts);
        assertThat(number(target, "select count(*) from api_token")).isZero();
        assertThat(query(target, "select display_name from account").getValue(0, 0))
                .isEqualTo(AWKWARD_NAME);
        assertThat(addAccount(target, "next")).isGreaterThan(accounts);
        assertThatThrownBy(() -> query(target, "delete from mark")).hasMessageContaining("append-only");
        assertThatThrownBy(
                        () -> query(
                                target,
                                "insert into api_token (account_id, label, secret_hash, created_at) values (-1, '', '', now())"))
                .hasMessageContaining("foreign key");
    }

    @Test
    void anOlderSchemaGoesThroughTheMigrations() throws IOException, SQLException {
        var old = migratedTo(1);
        addAccount(old, "old");
        var file = folder.resolve("old.zip");
        assertThat(Backup.write(old, file).schemaVersion()).isEqualTo(1);
        var target = Databases.empty();

        restore(file, target);

        assertThat(number(target, "select max(version::int) from flyway_schema_history"))
                .isEqualTo(Migrations.newestVersion());
        assertThat(number(target, "select count(*) from account") + number(target, "select count(*) from study"))
                .isEqualTo(1);
    }

    @Test
    void aDamagedFileIsNamed() throws IOException {
        var cut = Files.write(folder.resolve("cut.zip"), Arrays.copyOf(Files.readAllBytes(original), 2_000));

        assertRefusedWhole(cut, "cut.zip is damaged, or is not a Fiducia backup.");
        assertRefusedWhole(
                altered("tables/account.tsv", rows -> rows.replace("first", "other"), false),
                "tables/account.tsv does not match its checksum");
    }

    @Test
    void aFaultThatShowsOnlyAtTheEndLeavesNothing() throws IOException {
        assertRefusedWhole(
                altered(
                        Manifest.FILE,
                        json -> json.replaceFirst("\"release_hashes\" : \\{", "$0 \"1\": \"abc\""),
                        true),
                "release 1 would not have the hash");
        assertRefusedWhole(
                altered("tables/account.tsv", rows -> "", true), "the table account has 0 rows in place of 1");
    }

    @Test
    void aBackupFromANewerFiduciaIsRefused() throws IOException {
        assertRefusedWhole(
                altered(Manifest.FILE, json -> json.replaceFirst("(\"schema_version\" : )\\d+", "$1 9999"), true),
                "made by a newer Fiducia");
    }

    @Test
    void nothingThatExistsIsOverwrittenAndOnlyItsOwnerReadsABackup() throws IOException {
        assertThatThrownBy(() -> restore(original, source)).hasMessageContaining("already has tables");
        assertThatThrownBy(() -> Backup.write(source, original)).hasMessageContaining("exists already");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(original)))
                .isEqualTo("rw-------");
    }
}
