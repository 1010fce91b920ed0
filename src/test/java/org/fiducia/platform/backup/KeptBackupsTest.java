package org.fiducia.platform.backup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.fiducia.core.archive.ArchiveCheck;
import org.fiducia.core.provenance.Sha256;
import org.fiducia.core.provenance.Verification;
import org.fiducia.platform.database.Database;
import org.fiducia.platform.releases.DatabaseVerification;
import org.fiducia.released.ReleasedNames;
import org.fiducia.testing.Databases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Restores the backup that is kept for each schema version, and verifies the releases that earlier versions made. */
class KeptBackupsTest {
    private static final Path FOLDER = Path.of("src/test/resources/backups");

    static Path fileFor(int schemaVersion) {
        return FOLDER.resolve("schema-" + schemaVersion + ".zip");
    }

    /** Those that are kept, and the newest migration's. A version that was never released needs none. */
    static IntStream schemaVersions() throws IOException {
        int newest = Migrations.newestVersion();
        return IntStream.rangeClosed(1, newest).filter(version -> version == newest || Files.exists(fileFor(version)));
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
        assertReleasesVerify(database);
    }

    @Test
    void entriesFromBeforeVersionsWereStoredGetTheFirstVersions() throws IOException {
        var database = Databases.empty();
        try (var backup = BackupFile.open(fileFor(6))) {
            Restore.into(database, backup);
        }

        assertThat(Databases.query(
                                database,
                                "select distinct concat_ws(' ', kind, fiducia_version, ruler_version) from submission")
                        .getValues(0, String.class))
                .containsExactlyInAnyOrder("table 0.1.0", "signals 0.1.0 1");
        assertThatThrownBy(() -> Databases.query(database, "update submission set ruler_version = null"))
                .hasMessageContaining("append-only");
    }

    /** A kept zip lacks its report, to stay small. Verifying must find that, and nothing else. */
    @ParameterizedTest
    @MethodSource("exportedReleases")
    void aZipThatAnEarlierVersionExportedStillVerifies(Path zip) throws IOException {
        var verification = ArchiveCheck.of(zip);

        assertThat(verification.alterations())
                .containsExactly("report.html is in SHA256SUMS, but not in the zip.", "report.html is missing.");
        assertThat(verification.fingerprint()).hasSize(64);
    }

    static List<Path> exportedReleases() throws IOException {
        try (var files = Files.list(ReleasedNames.FOLDER)) {
            return files.filter(file -> file.toString().endsWith(".zip")).toList();
        }
    }

    /** A kept backup leaves its largest files empty, to stay small. Verifying must find those, and nothing else. */
    private static void assertReleasesVerify(Database database) {
        var emptied = Databases.query(database, "select name from release_file where length(content) = 0")
                .map(file -> file.get(0) + " is not the file that was signed off.");

        var verifications = DatabaseVerification.of(database);

        assertThat(emptied).allMatch(sentence -> sentence.matches("(report\\.html|reference\\.xlsx) .*"));
        assertThat(verifications)
                .filteredOn(each -> !each.fingerprint().isEmpty())
                .hasSize((int) Databases.number(database, "select count(*) from release"));
        assertThat(verifications).flatMap(Verification::alterations).containsExactlyInAnyOrderElementsOf(emptied);
    }
}
