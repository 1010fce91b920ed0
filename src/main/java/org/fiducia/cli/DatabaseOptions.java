package org.fiducia.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.fiducia.platform.database.Database;
import org.fiducia.platform.database.DatabaseHandle;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import picocli.CommandLine.Spec.Target;

/** The options that choose a command's database. They choose the same one as for {@code serve}. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class DatabaseOptions {
    static final String DEFAULT_FOLDER = "fiducia-data";

    @Spec(Target.MIXEE)
    private CommandSpec command;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description =
                    "The embedded database's folder, unless FIDUCIA_DB_URL is set. Default: " + DEFAULT_FOLDER + ".")
    private @Nullable Path data;

    /** The database that the environment names. It takes precedence over any folder. */
    static Optional<Database> external(CommandSpec command) {
        var external = Database.fromEnvironment(System.getenv());
        if (external.isPresent() && command.commandLine().getParseResult().hasMatchedOption("--data")) {
            command.commandLine()
                    .getErr()
                    .println(
                            "FIDUCIA_DB_URL is set, so the database is " + external.get() + " and --data is not used.");
        }
        return external;
    }

    DatabaseHandle existing() throws IOException {
        var external = external(command);
        return external.isPresent() ? DatabaseHandle.open(external.get()) : DatabaseHandle.openExisting(folder());
    }

    DatabaseHandle existingOrNew() throws IOException {
        var external = external(command);
        return external.isPresent() ? DatabaseHandle.open(external.get()) : DatabaseHandle.open(folder());
    }

    private Path folder() {
        return data == null ? Path.of(DEFAULT_FOLDER) : data;
    }
}
