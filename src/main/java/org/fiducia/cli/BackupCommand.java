package org.fiducia.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.fiducia.platform.backup.Backup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "backup", description = "Write the whole database into one file. The server may go on running.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class BackupCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "FILE", description = "The zip to write. It must not exist yet.")
    private Path file;

    @Mixin
    private DatabaseOptions options;

    @Override
    public Integer call() throws IOException {
        try (var handle = options.existing()) {
            var manifest = Backup.write(handle.database(), file);
            command.commandLine().getOut().println("Wrote " + file + ": " + manifest.summary() + ".");
        }
        return Fiducia.DONE;
    }
}
