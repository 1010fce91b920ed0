package org.fiducia.platform.database;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.LoggerFactory;
import org.springframework.util.FileSystemUtils;

/** The embedded PostgreSQL's files and processes. Only the holder of the data folder may start or stop them. */
final class PostgresCluster {
    static final String PASSWORD_FILE = "database-password";

    /** Replaying the log after a crash can take minutes on a slow disk. */
    private static final String START_TIMEOUT_S = "600";

    private static final Duration KILL_TIMEOUT = Duration.ofSeconds(30);
    private static final Duration POLL = Duration.ofMillis(20);

    /** Errors must not quote rows or statements in the log: they can hold marks and names. */
    private static final String SETTINGS = "-c fsync=on -c synchronous_commit=on -c listen_addresses=127.0.0.1"
            + " -c unix_socket_directories= -c timezone=UTC"
            + " -c log_error_verbosity=terse -c log_min_error_statement=panic -c log_checkpoints=off";

    private static final int PID_LINE = 0;
    private static final int PORT_LINE = 3;

    private final Path folder;
    private final Path data;
    private final PostgresPrograms programs;

    PostgresCluster(Path folder) {
        this.folder = folder;
        data = folder.resolve("postgres");
        programs = new PostgresPrograms(folder.resolve("programs"));
    }

    boolean exists() {
        return Files.exists(data);
    }

    /** A new cluster is created in another folder and then moved, so that a kill cannot leave half of one. */
    void prepare() throws IOException {
        stop();
        programs.unpack();
        if (!exists()) {
            var draft = folder.resolve("postgres.new");
            FileSystemUtils.deleteRecursively(draft);
            programs.run(
                    "initdb",
                    "--pgdata=" + draft,
                    "--username=postgres",
                    "--auth=scram-sha-256",
                    "--pwfile=" + folder.resolve(PASSWORD_FILE),
                    "--encoding=UTF8",
                    "--locale=C",
                    "--data-checksums");
            Files.move(draft, data, StandardCopyOption.ATOMIC_MOVE);
        }
    }

    /** Returns when PostgreSQL accepts connections. */
    void start(int port) throws IOException {
        var log = data.resolve("postgres.log");
        if (Files.exists(log)) {
            Files.move(log, data.resolve("postgres.log.earlier"), StandardCopyOption.REPLACE_EXISTING);
        }
        try {
            programs.run(
                    "pg_ctl",
                    "start",
                    "-D",
                    data.toString(),
                    "-l",
                    log.toString(),
                    "-t",
                    START_TIMEOUT_S,
                    "-o",
                    "-p " + port + " " + SETTINGS);
        } catch (IOException e) {
            throw Files.exists(log)
                    ? new IOException(new String(Files.readAllBytes(log), StandardCharsets.UTF_8), e)
                    : e;
        }
    }

    /** Also ends whatever a killed Fiducia or a killed PostgreSQL has left running. */
    void stop() throws IOException {
        if (isRunning()) {
            try {
                programs.run("pg_ctl", "stop", "-D", data.toString(), "-m", "fast");
            } catch (IOException e) {
                LoggerFactory.getLogger(PostgresCluster.class)
                        .warn("PostgreSQL did not stop when asked, and is killed: {}", e.getMessage());
            }
        }
        long deadline = System.nanoTime() + KILL_TIMEOUT.toNanos();
        for (var left = processes(); !left.isEmpty(); left = processes()) {
            if (System.nanoTime() > deadline) {
                throw new IOException("its earlier process " + left.get(0).pid() + " does not end");
            }
            left.forEach(ProcessHandle::destroyForcibly);
            LockSupport.parkNanos(POLL.toNanos());
        }
        // The process id in the file may by now be another program's, and PostgreSQL would then refuse to start.
        Files.deleteIfExists(pidFile());
    }

    boolean isRunning() {
        return pidFileNumber(PID_LINE)
                .flatMap(ProcessHandle::of)
                .filter(programs::isRunBy)
                .isPresent();
    }

    /** The port of the latest start. Empty after a clean stop. */
    Optional<Integer> port() {
        return pidFileNumber(PORT_LINE);
    }

    Database database(int port) throws IOException {
        var password = Files.readString(folder.resolve(PASSWORD_FILE)).strip();
        return new Database("jdbc:postgresql://127.0.0.1:" + port + "/postgres", "postgres", password);
    }

    private List<ProcessHandle> processes() {
        return ProcessHandle.allProcesses().filter(programs::isRunBy).toList();
    }

    private Path pidFile() {
        return data.resolve("postmaster.pid");
    }

    private Optional<Integer> pidFileNumber(int line) {
        try {
            return Files.readAllLines(pidFile(), StandardCharsets.ISO_8859_1).stream()
                    .skip(line)
                    .findFirst()
                    .filter(text -> text.matches("\\d{1,9}"))
                    .map(Integer::valueOf);
        } catch (IOException absent) {
            return Optional.empty();
        }
    }
}
