package org.fiducia.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.fiducia.platform.accounts.PasswordRecovery;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "reset-password",
        description = "Print a link that sets an account's password. Use it when no administrator can sign in.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ResetPasswordCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "USERNAME")
    private String username;

    @Mixin
    private DatabaseOptions options;

    @Override
    public Integer call() throws IOException {
        var address = ServerOptions.publicAddress().orElse("http://127.0.0.1:8080/");
        try (var handle = options.existing()) {
            var secret = PasswordRecovery.resetLink(handle.database(), username);
            var out = command.commandLine().getOut();
            out.println("This link sets a new password. It works once, within 24 hours:");
            out.println(address + "reset/" + secret);
            out.println("If Fiducia is not at " + address + ", put its address in place of that part.");
        }
        return Fiducia.DONE;
    }
}
