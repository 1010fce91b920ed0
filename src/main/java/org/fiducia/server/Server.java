package org.fiducia.server;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.fiducia.core.BadInputException;
import org.fiducia.platform.backup.BackupFile;
import org.fiducia.platform.backup.Restore;
import org.fiducia.platform.database.ConnectionPool;
import org.fiducia.platform.database.DataFolder;
import org.fiducia.platform.database.Database;
import org.fiducia.platform.database.LocalPostgres;
import org.flywaydb.core.api.exception.FlywayValidateException;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.springframework.boot.ApplicationRunner;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.web.context.WebServerApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.env.MapPropertySource;

/** A running platform: its database, and the web server on top. Closing it stops them in the right order. */
public final class Server implements AutoCloseable {
    /**
     * Where to listen, and where the data is.
     *
     * @param port 0 takes any free one
     * @param external a database to use; without one, the embedded PostgreSQL runs in the data folder
     */
    public record Options(
            String host, int port, Path data, @Nullable Database external) {}

    private static final int DEFAULT_CONNECTIONS = 10;

    private final Options options;
    private final Deque<AutoCloseable> started = new ArrayDeque<>();
    private @Nullable DataFolder folder;
    private @Nullable ConfigurableApplicationContext context;
    private @Nullable Path initialBackup;
    private boolean closed;

    public Server(Options options) {
        this.options = options;
    }

    /** An embedded database that is still empty at the start is filled from this backup. */
    public void fillIfEmptyFrom(Path backup) {
        initialBackup = backup;
    }

    /**
     * Starts everything, or leaves nothing running.
     *
     * @param beforeReady runs when the services are up, and the readiness route still says no
     * @param more further Spring configuration
     */
    public void start(Runnable beforeReady, Class<?>... more) throws IOException {
        try {
            requireFreePort();
            var database = options.external() == null
                    ? startEmbedded()
                    : CompletableFuture.completedFuture(requireReachable(options.external()));
            startSpring(database, beforeReady, more);
        } catch (IOException | RuntimeException failure) {
            close();
            throw failure;
        }
    }

    public <T> T service(Class<T> type) {
        return requireNonNull(context).getBean(type);
    }

    /** The data folder. There is one only with the embedded database. */
    public DataFolder folder() {
        return requireNonNull(folder);
    }

    /** The server's address, with a slash at its end. */
    public String address() {
        int port = ((WebServerApplicationContext) requireNonNull(context))
                .getWebServer()
                .getPort();
        return "http://" + (options.host().contains(":") ? "[" + options.host() + "]" : options.host()) + ":" + port
                + "/";
    }

    @Override
    public synchronized void close() {
        closed = true;
        while (!started.isEmpty()) {
            try {
                started.pop().close();
            } catch (Exception e) {
                LoggerFactory.getLogger(Server.class).warn("Part of the platform did not stop cleanly", e);
            }
        }
    }

    private void requireFreePort() {
        try (var socket = new ServerSocket()) {
            socket.bind(new InetSocketAddress(InetAddress.getByName(options.host()), options.port()));
        } catch (IOException e) {
            throw new BadInputException(
                    String.valueOf(e.getMessage()).contains("in use")
                            ? "Port " + options.port()
                                    + " is already in use: stop the program that has it, or choose another with --port."
                            : "Fiducia cannot listen on port " + options.port() + " of " + options.host()
                                    + ": choose another --port or --host.",
                    e);
        }
    }

    /** PostgreSQL starts on a thread of its own, while Spring finds its classes. */
    private CompletableFuture<Database> startEmbedded() throws IOException {
        folder = closeOnStop(DataFolder.lock(options.data()));
        var postgres = closeOnStop(new LocalPostgres(folder));
        return CompletableFuture.supplyAsync(
                () -> {
                    postgres.start();
                    fillIfEmpty(postgres.database());
                    return postgres.database();
                },
                task -> new Thread(task, "postgres-start").start());
    }

    private void fillIfEmpty(Database database) {
        if (initialBackup != null && Restore.isEmpty(database)) {
            try (var backup = BackupFile.open(initialBackup)) {
                Restore.into(database, backup);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private static Database requireReachable(Database external) {
        try {
            external.connect().close();
            return external;
        } catch (SQLException e) {
            throw new BadInputException("The database at " + external + " broke off the connection.", e);
        }
    }

    private void startSpring(CompletableFuture<Database> database, Runnable beforeReady, Class<?>[] more) {
        Map<String, Object> settings = Map.of("server.address", options.host(), "server.port", options.port());
        try {
            new SpringApplicationBuilder(Application.class)
                    .sources(more)
                    .main(Application.class)
                    .registerShutdownHook(false)
                    // Only the jar's own properties are read, not any that lie in the working folder.
                    .properties("spring.config.location=classpath:/application.properties")
                    .initializers(starting -> {
                        context = closeOnStop(starting);
                        starting.getEnvironment()
                                .getPropertySources()
                                .addFirst(new MapPropertySource("fiducia", settings));
                        ((GenericApplicationContext) starting)
                                .registerBean(
                                        "dataSource",
                                        ConnectionPool.class,
                                        () -> new ConnectionPool(
                                                database.join(),
                                                starting.getEnvironment()
                                                        .getProperty(
                                                                "FIDUCIA_DB_CONNECTIONS",
                                                                Integer.class,
                                                                DEFAULT_CONNECTIONS)));
                        starting.getBeanFactory()
                                .registerSingleton("beforeReady", (ApplicationRunner) arguments -> beforeReady.run());
                    })
                    .run();
        } catch (RuntimeException e) {
            throw withReadableMessage(e);
        }
    }

    private static RuntimeException withReadableMessage(RuntimeException failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof BadInputException || cause instanceof UncheckedIOException) {
                return (RuntimeException) cause;
            }
            if (cause instanceof FlywayValidateException) {
                return new BadInputException(
                        "This database was last used by a newer Fiducia, or by one with another schema: run that one.",
                        failure);
            }
        }
        var cause = String.valueOf(
                NestedExceptionUtils.getMostSpecificCause(failure).getMessage());
        return new BadInputException(
                "Fiducia could not start: " + cause.lines().findFirst().orElse(""), failure);
    }

    private synchronized <T extends AutoCloseable> T closeOnStop(T part) {
        started.push(part);
        if (closed) {
            close();
            throw new BadInputException("Fiducia was stopped while it was starting.");
        }
        return part;
    }
}
