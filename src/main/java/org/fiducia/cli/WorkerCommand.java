package org.fiducia.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.fiducia.platform.database.Database;
import org.fiducia.platform.database.LocalPostgres;
import org.fiducia.server.Worker;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
        name = "worker",
        description =
                "Digitize a platform's scans in the background. The database is FIDUCIA_DB_URL (with _USER, _PASSWORD), or that of --data.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class WorkerCommand implements Callable<Integer> {
    private static final int MAX_THREADS = 64;

    @Spec
    private CommandSpec command;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "The data folder of a serve or demo that is running on this machine.")
    private @Nullable Path data;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "How many scans are digitized at once. Default: one for each core.")
    private int threads = Math.min(MAX_THREADS, Runtime.getRuntime().availableProcessors());

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (threads < 1 || threads > MAX_THREADS) {
            throw new ParameterException(
                    command.commandLine(), "--threads must lie between 1 and " + MAX_THREADS + ".");
        }
        Fiducia.letLibrariesLog();
        var database = data != null
                ? LocalPostgres.runningIn(data)
                : Database.fromEnvironment(System.getenv())
                        .orElseThrow(() -> new ParameterException(
                                command.commandLine(),
                                "Set FIDUCIA_DB_URL, or give the --data folder of a running Fiducia."));
        var worker = new Worker(database, threads);
        Runtime.getRuntime().addShutdownHook(new Thread(worker::close, "stopping"));
        var out = command.commandLine().getOut();
        out.println("The worker is taking jobs from " + database + ", " + threads + " at a time.");
        return ServerOptions.runUntilStopped(out);
    }
}
