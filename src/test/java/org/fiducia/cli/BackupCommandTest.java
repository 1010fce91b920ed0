package org.fiducia.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.fiducia.core.provenance.Sha256;
import org.fiducia.platform.backup.Backup;
import org.fiducia.platform.database.DatabaseHandle;
import org.fiducia.testing.Databases;
import org.fiducia.testing.TestPlatform;
import org.fiducia.testing.TestStudy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackupCommandTest {
    @TempDir
    Path folder;

    private static Path running() {
        return TestPlatform.server().folder().resolve("");
    }

    /** Sorts each table's rows, since PostgreSQL does not guarantee their order. */
    private static Map<String, String> tableHashes(Path backup) throws IOException {
        var hashes = new TreeMap<String, String>();
        try (var zip = FileSystems.newFileSystem(backup);
                var tables = Files.list(zip.getPath("tables"))) {
            for (var table : tables.toList()) {
                try (var rows = Files.lines(table)) {
                    hashes.put(
                            table.toString(),
                            Sha256.of(rows.map(Sha256::of).sorted().collect(joining())));
                }
            }
        }
        return hashes;
    }

    @Test
    void aBackupOfARunningServerRestoresToAnEmbeddedDatabase() throws IOException {

        var first = folder.resolve("first.zip");
        var second = folder.resolve("second.zip");
        var data = folder.resolve("new data");
        var study = TestStudy.opened(1, 2).mark(0, 0, 2);
        study.close();
        var release = study.release();

        assertThat(CommandRun.of("backup", first, "--data", running()).out()).startsWith("Wrote " + first);
        assertThat(CommandRun.of("restore", first, "--data", data).out()).contains("hashes match");

        try (var embedded = DatabaseHandle.openExisting(data)) {
            var reference = Databases.query(
                    embedded.database(),
                    "select content from release_file where release_id = ? and name = 'reference.csv'",
                    release.id());
            assertThat(Sha256.of(reference.get(0).get(0, byte[].class))).isEqualTo(release.sha256());
            Backup.write(embedded.database(), second);
        }
        assertThat(tableHashes(second))
                .isEqualTo(tableHashes(first))
                .containsKeys("tables/mark.tsv", "tables/signal_chunk.tsv");
    }

    @Test
    void aMistypedFolderOrFileMakesNoDatabase() {
        var data = folder.resolve("typo");

        var backup = CommandRun.of("backup", folder.resolve("out.zip"), "--data", data);
        var restore = CommandRun.of("restore", folder.resolve("absent.zip"), "--data", data);

        assertThat(backup.err()).startsWith("There is no Fiducia database in " + data);
        assertThat(restore.err()).contains("absent.zip");
        assertThat(List.of(backup.exitCode(), restore.exitCode())).containsOnly(1);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void anUnknownUsernameIsAnsweredWithTheAdministratorsNames() {
        var administrator = TestPlatform.person("Administrator", true).account().username();

        assertThat(CommandRun.of("reset-password", "forgotten", "--data", running())
                        .err())
                .contains("There is no account forgotten. The administrators are: ", administrator);
    }
}
