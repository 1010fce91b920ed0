package org.fiducia.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.fiducia.core.archive.ArchiveCheck;
import org.fiducia.core.provenance.Verification;
import org.fiducia.platform.releases.DatabaseVerification;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "verify",
        description =
                "Check a downloaded release, or else every study and release of a database: the audit chain, the signed files, and the reference computed again from the marks.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class VerifyCommand implements Callable<Integer> {
    private static final int MAX_ALTERATIONS_SHOWN = 100;

    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "RELEASE.zip", arity = "0..1")
    private @Nullable Path zip;

    @Mixin
    private DatabaseOptions options;

    @Override
    public Integer call() throws IOException {
        var checked = zip == null ? checkDatabase() : List.of(ArchiveCheck.of(zip));
        var out = command.commandLine().getOut();
        if (checked.isEmpty()) {
            out.println("The database has no study.");
        }
        for (var each : checked) {
            out.println(each.release()
                    + (each.isIntact() ? ": intact." : ": ALTERED.")
                    + (each.fingerprint().isEmpty() ? "" : " Fingerprint " + each.fingerprint()));
            each.alterations().stream()
                    .limit(MAX_ALTERATIONS_SHOWN)
                    .forEach(alteration -> out.println("  " + alteration));
            if (each.alterations().size() > MAX_ALTERATIONS_SHOWN) {
                out.println("  ... and " + (each.alterations().size() - MAX_ALTERATIONS_SHOWN) + " more.");
            }
        }
        return checked.stream().allMatch(Verification::isIntact) ? Fiducia.DONE : Fiducia.REFUSED;
    }

    private List<Verification> checkDatabase() throws IOException {
        try (var handle = options.existing()) {
            return DatabaseVerification.of(handle.database());
        }
    }
}
