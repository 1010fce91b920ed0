package org.fiducia.platform.scans;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fiducia.platform.database.schema.Tables.SCHEDULED_TASKS;
import static org.fiducia.testing.TestPlatform.service;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import org.fiducia.platform.database.LocalPostgres;
import org.jooq.DSLContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkerTest {
    @Test
    void ofTwoWorkersOneIsKilledAndEachPageIsStoredOnce() throws IOException {
        // Its silence is made a minute old, to spare the wait.
        new KilledWorker(dead -> service(DSLContext.class)
                        .update(SCHEDULED_TASKS)
                        .set(SCHEDULED_TASKS.LAST_HEARTBEAT, Instant.now().minusSeconds(60))
                        .where(SCHEDULED_TASKS.PICKED_BY.eq(dead))
                        .execute())
                .showsEachPageStoredOnce(6, 0);
    }

    @Test
    void aWorkerSaysWhenNoPlatformRunsInTheFolder(@TempDir Path empty) {
        assertThatThrownBy(() -> LocalPostgres.runningIn(empty)).hasMessageContaining("No Fiducia is running");
    }
}
