package org.fiducia.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.fiducia.core.BadInputException;
import org.fiducia.platform.accounts.Accounts;
import org.fiducia.platform.accounts.DemoAccounts;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "serve",
        description =
                "Run the platform, on the embedded PostgreSQL unless FIDUCIA_DB_URL (with _USER, _PASSWORD) is set.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ServeCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Mixin
    private ServerOptions options;

    @Override
    public Integer call() throws IOException, InterruptedException {
        var publicAddress = ServerOptions.publicAddress();
        var server = options.server(
                command,
                DatabaseOptions.DEFAULT_FOLDER,
                DatabaseOptions.external(command).orElse(null));
        command.commandLine().getErr().println("Starting Fiducia...");
        server.start(() -> {
            if (server.service(DemoAccounts.class).exist()) {
                throw new BadInputException(
                        "This database belongs to the demo, whose passwords are not secret: choose another for serve.");
            }
        });
        var out = command.commandLine().getOut();
        out.println("Fiducia is ready at " + server.address());
        server.service(Accounts.class)
                .issueSetupLink()
                .ifPresent(secret -> out.println("Make the first administrator with this link, which works once: "
                        + publicAddress.orElse(server.address()) + "setup/" + secret));
        return ServerOptions.runUntilStopped(out);
    }
}
