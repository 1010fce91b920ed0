package org.fiducia.platform.database;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.fiducia.core.BadInputException;
import org.jspecify.annotations.Nullable;

/** A command's access to a database, whether or not a server is running on it. */
public final class DatabaseHandle implements AutoCloseable {
    private final Database database;
    private final @Nullable DataFolder folder;
    private final @Nullable LocalPostgres postgres;

    private DatabaseHandle(Database database, @Nullable DataFolder folder, @Nullable LocalPostgres postgres) {
        this.database = database;
        this.folder = folder;
        this.postgres = postgres;
    }

    public static DatabaseHandle open(Database external) {
        return new DatabaseHandle(external, null, null);
    }

    /** Opens the embedded database of a folder that must already have one. */
    public static DatabaseHandle openExisting(Path folder) throws IOException {
        if (!new PostgresCluster(folder).exists()) {
            throw new BadInputException("There is no Fiducia database in " + folder
                    + ": name its folder with --data, or set FIDUCIA_DB_URL.");
        }
        return open(folder);
    }

    /** Opens the embedded database. If no server is running it, it is started and runs until this is closed. */
    public static DatabaseHandle open(Path folder) throws IOException {
        var claimed = DataFolder.tryLock(folder);
        if (claimed.isEmpty()) {
            return open(LocalPostgres.runningIn(folder));
        }
        LocalPostgres postgres = null;
        try {
            postgres = new LocalPostgres(claimed.get());
            var handle = new DatabaseHandle(postgres.database(), claimed.get(), postgres);
            Runtime.getRuntime().addShutdownHook(new Thread(handle::closeAtExit));
            postgres.start();
            return handle;
        } catch (IOException | RuntimeException e) {
            release(claimed.get(), postgres);
            throw e;
        }
    }

    public Database database() {
        return database;
    }

    @Override
    public void close() throws IOException {
        release(folder, postgres);
    }

    /** Stops PostgreSQL, which would otherwise outlive an interrupted command. */
    private void closeAtExit() {
        try {
            close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void release(@Nullable DataFolder folder, @Nullable LocalPostgres postgres) throws IOException {
        try (folder) {
            if (postgres != null) {
                postgres.close();
            }
        }
    }
}
