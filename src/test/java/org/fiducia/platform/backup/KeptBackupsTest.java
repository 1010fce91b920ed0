package org.fiducia.platform.backup;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.fiducia.core.provenance.Sha256;
import org.fiducia.testing.Databases;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Opens the backup that is kept for each schema version, so that no migration can strand an older installation. */
class KeptBackupsTest {
    private static final Path FOLDER = Path.of("src/test/resources/backups");

    static Path fileFor(int schemaVersion) {
        return FOLDER.resolve("schema-" + schemaVersion + ".zip");
    }

    /** From the oldest that is kept to the newest migration, without a gap. */
    static IntStream schemaVersions() throws IOException {
        int newest = Migrations.newestVersion();
        return IntStream.rangeClosed(1, newest)
                .dropWhile(version -> version < newest && !Files.exists(fileFor(version)));
    }

    @ParameterizedTest
    @MethodSource("schemaVersions")
    void theKeptBackupIsRestoredWithItsMarksAndReleases(int schemaVersion) throws IOException {
        assertThat(fileFor(schemaVersion))
                .as("A new schema version needs a backup: mvn test -Dtest=KeptBackupMaker")
                .exists();
        var database = Databases.empty();

        try (var backup = BackupFile.open(fileFor(schemaVersion))) {
            Restore.into(database, backup);

            assertThat(backup.manifest().schemaVersion()).isEqualTo(schemaVersion);
            var marks = backup.manifest().tables().stream()
                    .filter(table -> table.name().equals("mark"))
                    .findFirst()
                    .orElseThrow();
            assertThat(Databases.number(database, "select count(*) from mark"))
                    .isPositive()
                    .isEqualTo(marks.rows());
        }
        var releases = Databases.query(
                database,
                "select release.sha256, content from release join release_file on release_id = id and name = 'reference.csv'");
        assertThat(releases)
                .isNotEmpty()
                .allSatisfy(release ->
                        assertThat(Sha256.of(release.get(1, byte[].class))).isEqualTo(release.get(0)));
    }
}
