package org.fiducia.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Optional;
import org.fiducia.core.BadInputException;
import org.fiducia.platform.database.Database;
import org.fiducia.server.Server;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The options that {@code demo} and {@code serve} share. */
final class ServerOptions {
    @Option(
            names = "--port",
            paramLabel = "N",
            defaultValue = "8080",
            description = "The port to listen on. Default: ${DEFAULT-VALUE}.")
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
        if (!host.matches("localhost|127\\..*|::1")) {
            command.commandLine()
                    .getErr()
                    .println("Other machines can reach " + host
                            + ", and Fiducia speaks plain HTTP: put a TLS proxy in front of it.");
        }
        Fiducia.letLibrariesLog();
        var server = new Server(new Server.Options(host, port, data == null ? Path.of(defaultData) : data, external));
        Runtime.getRuntime().addShutdownHook(new Thread(server::close, "stopping"));
        return server;
    }

    /** The platform's public address, for the links that commands print. It ends with a slash. */
    static Optional<String> publicAddress() {
        var address = System.getenv().getOrDefault("FIDUCIA_URL", "").strip();
        if (!address.isEmpty() && !address.matches("https?://[^/\\s]+/?")) {
            throw new BadInputException("FIDUCIA_URL must look like https://fiducia.example.org, with no path.");
        }
        return address.isEmpty() ? Optional.empty() : Optional.of(address.replaceFirst("/?$", "/"));
    }

    /** Blocks until the process is stopped, while the server's threads do the work. */
    static int runUntilStopped(PrintWriter out) throws InterruptedException {
        out.println("Ctrl+C stops it.");
        out.flush();
        Thread.currentThread().join();
        return Fiducia.DONE;
    }
}
