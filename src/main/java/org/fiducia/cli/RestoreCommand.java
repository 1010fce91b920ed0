package org.fiducia.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.fiducia.platform.backup.BackupFile;
import org.fiducia.platform.backup.Restore;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "restore",
        description = "Fill a new data folder or an empty database from a backup. A failure changes nothing.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class RestoreCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "FILE", description = "A zip that backup wrote, by this Fiducia or an older one.")
    private Path file;

    @Mixin
    private DatabaseOptions options;

    @Override
    public Integer call() throws IOException {
        try (var backup = BackupFile.open(file);
                var handle = options.existingOrNew()) {
            Restore.into(handle.database(), backup);
            command.commandLine()
                    .getOut()
                    .println("Restored " + backup.manifest().summary()
                            + ". Every checksum and every release's hashes match.");
        }
        return Fiducia.DONE;
    }
}
