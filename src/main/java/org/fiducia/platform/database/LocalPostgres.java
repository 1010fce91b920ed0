package org.fiducia.platform.database;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.fiducia.core.BadInputException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The embedded PostgreSQL: durable, behind a password, on loopback only, and started again whenever it dies. */
public final class LocalPostgres implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(LocalPostgres.class);
    private static final String PORT_FILE = "database-port";
    private static final long WATCH_INTERVAL_MS = 1_000;

    private final DataFolder folder;
    private final PostgresCluster cluster;
    private final int port;
    private final Database database;
    private final ScheduledExecutorService watch = Executors.newSingleThreadScheduledExecutor(task -> {
        var thread = new Thread(task, "postgres-watch");
        thread.setDaemon(true);
        return thread;
    });
    private boolean closed;

    /** Chooses the port and the password. Nothing runs before {@link #start()}. */
    public LocalPostgres(DataFolder folder) throws IOException {
        this.folder = folder;
        cluster = new PostgresCluster(folder.path());
        if (!Files.exists(folder.resolve(PostgresCluster.PASSWORD_FILE))) {
            if (cluster.exists()) {
                throw new BadInputException("The embedded database cannot be opened without its password, in the file "
                        + folder.resolve(PostgresCluster.PASSWORD_FILE) + ", which is missing.");
            }
            folder.writePrivately(
                    PostgresCluster.PASSWORD_FILE, UUID.randomUUID().toString());
        }
        port = choosePort(folder, cluster);
        database = cluster.database(port);
    }

    /** The database that another Fiducia on this machine is running in its data folder. */
    public static Database runningIn(Path folder) throws IOException {
        var cluster = new PostgresCluster(folder);
        return cluster.database(cluster.port()
                .orElseThrow(() -> new BadInputException(
                        "No Fiducia is running on " + folder + ": start serve or demo there first.")));
    }

    public Database database() {
        return database;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // It runs until the executor is shut down.
    public synchronized void start() {
        if (closed) {
            return;
        }
        try {
            cluster.prepare();
            cluster.start(port);
        } catch (IOException e) {
            throw new BadInputException(
                    "The embedded PostgreSQL could not start in " + folder.path() + ": " + reason(e), e);
        }
        watch.scheduleWithFixedDelay(
                this::restartIfStopped, WATCH_INTERVAL_MS, WATCH_INTERVAL_MS, TimeUnit.MILLISECONDS);
    }

    @Override
    public synchronized void close() throws IOException {
        if (!closed) {
            closed = true;
            watch.shutdown();
            cluster.stop();
        }
    }

    /** Returns the port of the last start if it is free, so that workers find the database again. */
    private static int choosePort(DataFolder folder, PostgresCluster cluster) throws IOException {
        if (cluster.isRunning() && cluster.port().isPresent()) {
            return cluster.port().get();
        }
        try {
            return bindablePort(
                    Integer.parseInt(Files.readString(folder.resolve(PORT_FILE)).strip()));
        } catch (IOException | IllegalArgumentException takenOrNone) {
            int port = bindablePort(0);
            folder.writePrivately(PORT_FILE, String.valueOf(port));
            return port;
        }
    }

    private static int bindablePort(int wanted) throws IOException {
        try (var socket = new ServerSocket(wanted, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    private synchronized void restartIfStopped() {
        if (closed || cluster.isRunning()) {
            return;
        }
        try {
            cluster.stop();
            cluster.start(port);
            LOG.warn("The embedded PostgreSQL had ended, and was started again.");
        } catch (IOException | RuntimeException e) {
            LOG.error("The embedded PostgreSQL has ended, and does not start yet: {}", reason(e));
        }
    }

    private static String reason(Exception failure) {
        var output = String.valueOf(failure.getMessage());
        if (output.contains("cannot be run as root")) {
            return "it does not run as root here. Run Fiducia as an ordinary user.";
        }
        var errorLine = output.lines()
                .filter(line -> line.matches(".*(FATAL|PANIC|error): .*"))
                .findFirst()
                .or(() -> output.lines().findFirst())
                .orElse("");
        return errorLine.replaceFirst(".*(FATAL|PANIC|error): +", "")
                + ". The folder must be yours, on a disk with room that allows programs to run.";
    }
}
