package org.fiducia.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.net.Proxy;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.fiducia.demo.Demo;
import org.fiducia.platform.ScratchFolder;
import org.fiducia.platform.backup.Backup;
import org.fiducia.platform.database.LocalPostgres;
import org.fiducia.server.Server;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/**
 * Runs the demo and some short commands once after a build, so that the launcher can archive the classes that they
 * load. It also saves the demo as a backup, which later starts restore.
 */
@Command(name = "rehearse", hidden = true)
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class RehearseCommand implements Callable<Integer> {
    private static final String PREPARED_DEMO = "fiducia.prepared-demo";

    @Parameters(paramLabel = "FILE", description = "The demo's backup, to be written.")
    private Path backup;

    /** The demo's backup that the launcher names, if the rehearsal wrote one. */
    static Optional<Path> preparedDemo() {
        return Optional.ofNullable(System.getProperty(PREPARED_DEMO))
                .map(Path::of)
                .filter(Files::isReadable);
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Fiducia.letLibrariesLog();
        try (var scratch = new ScratchFolder();
                var server = new Server(
                        new Server.Options("127.0.0.1", 0, scratch.path().resolve("data"), null))) {
            runShortCommands(scratch.path());
            Runtime.getRuntime().addShutdownHook(new Thread(server::close, "stopping"));
            server.start(() -> server.service(Demo.class).prepare(server.folder()), Demo.class);
            new URL(server.address() + "login")
                    .openConnection(Proxy.NO_PROXY)
                    .getInputStream()
                    .close();

            server.service(Demo.class).scoreDigitizer();
            server.service(Demo.class).awaitPages();
            server.service(Demo.class).revokeTokens();
            Backup.write(LocalPostgres.runningIn(server.folder().resolve("")), backup);
            // The user who runs Fiducia may not be the one who built it. The backup holds only synthetic ECGs.
            backup.toFile().setReadable(true, false);
        }
        return Fiducia.DONE;
    }

    private static void runShortCommands(Path folder) throws IOException {
        var marks = Files.writeString(folder.resolve("marks.csv"), """
                record,referee,q_onset_ms,t_end_ms
                a,1,100,500
                a,2,102,504
                b,1,101,480
                b,2,100,486
                c,1,99,520
                c,2,103,516
                """);
        var reference = folder.resolve("reference.csv").toString();
        var nowhere = new PrintWriter(Writer.nullWriter());
        Fiducia.run(nowhere, nowhere, "consensus", marks.toString(), "--rounds", "1", "--out", folder.toString());
        Fiducia.run(nowhere, nowhere, "score", reference, "--reference", reference);
    }
}
