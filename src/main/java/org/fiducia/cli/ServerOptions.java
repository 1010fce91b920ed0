package org.fiducia.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.fiducia.platform.database.Database;
import org.fiducia.server.Server;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** What {@code demo} and {@code serve} share. */
final class ServerOptions {
    @Option(names = "--port", paramLabel = "N", defaultValue = "8080", description = "Default: ${DEFAULT-VALUE}.")
    private int port;

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            description = "The address to listen on. Default: ${DEFAULT-VALUE}, this machine only.")
    private String host = "127.0.0.1";

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "The embedded database's folder. Default: fiducia-demo for demo, fiducia-data for serve.")
    private @Nullable Path data;

    /** A server that is not yet started, and that stops cleanly when the process is told to end. */
    Server server(CommandSpec command, String defaultData, @Nullable Database external) {
        if (port < 0 || port > 65_535) {
            throw new ParameterException(command.commandLine(), "--port must lie between 0 and 65535.");
        }
        Fiducia.letLibrariesLog();
        var server = new Server(new Server.Options(host, port, data == null ? Path.of(defaultData) : data, external));
        Runtime.getRuntime().addShutdownHook(new Thread(server::close, "stopping"));
        return server;
    }

    /** The server's own threads do the work from here on. */
    static int runUntilStopped(PrintWriter out) throws InterruptedException {
        out.println("Ctrl+C stops it.");
        out.flush();
        Thread.currentThread().join();
        return Fiducia.DONE;
    }
}
