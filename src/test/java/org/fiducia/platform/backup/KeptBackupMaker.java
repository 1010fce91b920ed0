package org.fiducia.platform.backup;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import org.fiducia.testing.Databases;
import org.fiducia.testing.TestPlatform;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Makes the kept backup of the newest schema version: {@code mvn test -Dtest=KeptBackupMaker}. It holds every row of
 * the demo. Of each binary column (samples, pictures, files) it keeps the smallest values, and the others are empty.
 */
class KeptBackupMaker {
    private static final int BYTES_A_COLUMN = 80_000;
    private static final int MOST_BYTES = 600_000;

    @Test
    void makeItFromTheDemo(@TempDir Path folder) throws IOException, SQLException {
        TestPlatform.addDemoExamples();
        var whole = folder.resolve("whole.zip");
        var kept = KeptBackupsTest.fileFor(
                Backup.write(Databases.ofPlatform(), whole).schemaVersion());
        var copy = Databases.empty();
        try (var backup = BackupFile.open(whole)) {
            Restore.into(copy, backup);
        }
        try (var connection = copy.connect()) {
            var sql = DSL.using(connection);
            sql.fetch(
                            "select quote_ident(table_name), quote_ident(column_name) from information_schema.columns where table_schema = current_schema() and data_type = 'bytea' and is_generated = 'NEVER'")
                    .forEach(column ->
                            emptyAllButTheSmallest(sql, column.get(0, String.class), column.get(1, String.class)));
        }
        Files.deleteIfExists(kept);

        Backup.write(copy, kept);

        assertThat(Files.size(kept)).isLessThan(MOST_BYTES);
    }

    private static void emptyAllButTheSmallest(DSLContext sql, String table, String column) {
        // The triggers keep some tables append-only.
        sql.execute("""
                alter table %1$s disable trigger user;
                update %1$s set %2$s = '' where %2$s is not null and ctid in (
                    select place from (
                        select ctid as place, sum(length(%2$s)) over (order by length(%2$s), ctid) as bytes from %1$s) running
                    where bytes > %3$d)
                """.formatted(table, column, BYTES_A_COLUMN));
    }
}
