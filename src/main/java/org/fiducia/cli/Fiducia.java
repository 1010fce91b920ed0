package org.fiducia.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import org.fiducia.core.FiduciaVersion;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The command line. Exit 0: done. 1: some input was refused. 2: wrong usage. 3: a score is above its threshold. */
@Command(
        name = "fiducia",
        description = "Consensus QT references from blinded referees, and benchmarks against them.",
        mixinStandardHelpOptions = true,
        versionProvider = Fiducia.VersionProvider.class,
        scope = ScopeType.INHERIT,
        subcommands = {
            DemoCommand.class,
            ServeCommand.class,
            WorkerCommand.class,
            BackupCommand.class,
            RestoreCommand.class,
            VerifyCommand.class,
            ResetPasswordCommand.class,
            ConsensusCommand.class,
            DigitizeCommand.class,
            PrintCommand.class,
            ScoreCommand.class,
            BenchmarkCommand.class,
            SteadinessCommand.Repeatability.class,
            SteadinessCommand.Reproducibility.class,
            DelineateCommand.class,
            ConvertCommand.class,
            RehearseCommand.class,
            CommandLine.HelpCommand.class,
        })
public final class Fiducia {
    static final int DONE = 0;
    static final int REFUSED = 1;
    static final int ABOVE_THRESHOLD = 3;

    private Fiducia() {}

    public static void main(String[] arguments) {
        System.setProperty("java.awt.headless", "true");
        silenceLibraries();
        var out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
        var err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
        System.exit(run(out, err, arguments));
    }

    static int run(PrintWriter out, PrintWriter err, String... arguments) {
        try {
            return new CommandLine(new Fiducia())
                    .setOut(out)
                    .setErr(err)
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .setExpandAtFiles(false)
                    .setExecutionExceptionHandler((failure, command, parsed) -> {
                        err.println(ErrorMessages.describe(failure));
                        return REFUSED;
                    })
                    .execute(arguments);
        } catch (OutOfMemoryError e) {
            err.println(ErrorMessages.OUT_OF_MEMORY);
            return REFUSED;
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** Libraries would log to standard output, where the results go. */
    private static void silenceLibraries() {
        System.setProperty("slf4j.internal.verbosity", "ERROR");
        System.setProperty("slf4j.provider", "org.slf4j.helpers.NOP_FallbackServiceProvider");
    }

    /** Lets libraries log to standard error, for a server. It must be called before any library creates its logger. */
    static void letLibrariesLog() {
        System.clearProperty("slf4j.provider");
        System.setProperty("org.jooq.no-logo", "true");
        System.setProperty("org.jooq.no-tips", "true");
    }

    static final class VersionProvider implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"Fiducia " + FiduciaVersion.CURRENT};
        }
    }
}
