package org.fiducia.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.concurrent.Callable;
import org.fiducia.demo.Demo;
import org.fiducia.demo.DemoLogin;
import org.fiducia.demo.UserFiles;
import org.fiducia.platform.work.WorkRunner;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(name = "demo", description = "Run the platform with example studies of synthetic ECGs and simulated referees.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class DemoCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Mixin
    private ServerOptions options;

    @Option(names = "--records", paramLabel = "DIR", description = "Add a study of the recordings in this folder.")
    private @Nullable Path records;

    @Option(names = "--marks", paramLabel = "FILE", description = "Their round 1: a marks table, long or wide.")
    private @Nullable Path marks;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (marks != null && records == null) {
            throw new ParameterException(
                    command.commandLine(), "--marks needs --records, the folder of the recordings that were marked.");
        }
        var ownFiles = records == null ? null : UserFiles.read(records, marks);
        var out = command.commandLine().getOut();
        var err = command.commandLine().getErr();
        var server = options.server(command, "fiducia-demo", null);
        RehearseCommand.preparedDemo().ifPresent(server::fillIfEmptyFrom);
        var logins = new ArrayList<DemoLogin>();
        err.println("Starting the demo...");
        server.start(
                () -> {
                    var demo = server.service(Demo.class);
                    logins.addAll(demo.prepare(server.folder()));
                    if (ownFiles != null) {
                        demo.addStudy(ownFiles, err::println).forEach(out::println);
                    }
                },
                Demo.class);
        out.printf("%nFiducia is ready at %s%n%n  %-13s%s%n", server.address(), "username", "password");
        logins.forEach(login -> out.printf("  %-13s%s%n", login.username(), login.password()));
        out.printf(
                "%nStart as the referee. The API tokens are in %s%n",
                server.folder().resolve(DemoLogin.FILE));
        // If it fails, the log says so and the next start tries again.
        server.service(WorkRunner.class).start(progress -> {
            server.service(Demo.class).scoreDigitizer();
            return true;
        });
        return ServerOptions.runUntilStopped(out);
    }
}
