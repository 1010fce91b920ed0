package org.fiducia.platform.database;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.fiducia.core.BadInputException;

/** The embedded PostgreSQL: durable, behind a password, on loopback only, and able to start after any kill. */
public final class LocalPostgres implements AutoCloseable {
    private static final String PASSWORD_FILE = "database-password";
    private static final int PORT_LINE = 3;
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final EmbeddedPostgres postgres;
    private final String password;

    private LocalPostgres(EmbeddedPostgres postgres, String password) {
        this.postgres = postgres;
        this.password = password;
    }

    public static LocalPostgres start(DataFolder folder) throws IOException {
        var cluster = folder.resolve("postgres");
        stopOrphan(cluster);
        if (!Files.exists(folder.resolve(PASSWORD_FILE))) {
            folder.writePrivately(PASSWORD_FILE, UUID.randomUUID().toString());
        }
        var password = Files.readString(folder.resolve(PASSWORD_FILE)).strip();
        var builder = EmbeddedPostgres.builder()
                .setDataDirectory(cluster)
                .setOverrideWorkingDirectory(folder.resolve("programs").toFile())
                .setCleanDataDirectory(false)
                .setRegisterShutdownHook(false)
                .setPGStartupWait(PATIENCE)
                .setConnectConfig("password", password);
        // The library hands its "locale" entries to initdb as flags, after its own "trust everybody".
        Map.of("auth", "scram-sha-256", "pwfile", folder.resolve(PASSWORD_FILE).toString(), "locale", "C")
                .forEach(builder::setLocaleConfig);
        Map.of(
                        "fsync",
                        "on",
                        "synchronous_commit",
                        "on",
                        "listen_addresses",
                        "127.0.0.1",
                        "unix_socket_directories",
                        "")
                .forEach(builder::setServerConfig);
        try {
            return new LocalPostgres(builder.start(), password);
        } catch (IOException | IllegalStateException e) {
            throw new BadInputException(
                    "The embedded PostgreSQL could not start in " + cluster
                            + ": the folder must be yours, on a disk with room that allows programs to run.",
                    e);
        }
    }

    /** The database that another Fiducia on this machine is running in its data folder. */
    public static Database runningIn(Path folder) throws IOException {
        var pidFile = folder.resolve("postgres").resolve("postmaster.pid");
        var lines = Files.exists(pidFile) ? Files.readAllLines(pidFile) : List.<String>of();
        if (lines.size() <= PORT_LINE) {
            throw new BadInputException("No Fiducia is running on " + folder + ": start serve or demo there first.");
        }
        return at(
                lines.get(PORT_LINE).strip(),
                Files.readString(folder.resolve(PASSWORD_FILE)).strip());
    }

    public Database database() {
        return at(String.valueOf(postgres.getPort()), password);
    }

    private static Database at(String port, String password) {
        return new Database("jdbc:postgresql://127.0.0.1:" + port + "/postgres", "postgres", password);
    }

    @Override
    public void close() throws IOException {
        postgres.close();
    }

    /** We hold the folder's lock, so a PostgreSQL that still runs on it was left by a Fiducia that was killed. */
    private static void stopOrphan(Path cluster) throws IOException {
        var pidFile = cluster.resolve("postmaster.pid");
        if (!Files.exists(pidFile)) {
            return;
        }
        var orphan = Files.readAllLines(pidFile).stream()
                .limit(1)
                .filter(line -> line.matches("\\d+"))
                .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)).stream())
                .filter(process -> process.info().commandLine().orElse("").contains("-D " + cluster + " "))
                .findFirst();
        if (orphan.isPresent()) {
            orphan.get().destroy();
            awaitRemoval(pidFile);
        } else {
            Files.delete(pidFile);
        }
    }

    /** PostgreSQL removes the file as its last act. The process itself may linger, if nobody reaps it. */
    private static void awaitRemoval(Path pidFile) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (Files.exists(pidFile) && System.nanoTime() < deadline) {
            java.util.concurrent.locks.LockSupport.parkNanos(
                    Duration.ofMillis(50).toNanos());
        }
    }
}
