package org.fiducia.cli;

import java.nio.file.Path;
import java.util.Map;
import org.fiducia.core.BadInputException;
import org.fiducia.core.formats.signal.SignalFiles;
import org.fiducia.core.formats.signal.SignalOptions;
import org.fiducia.core.formats.signal.SignalSource;
import org.fiducia.core.formats.signal.UnstatedScale;
import org.fiducia.core.formats.signal.VoltageUnit;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code --rate}, {@code --unit} and {@code --column}, for any command that reads recordings. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class ScaleOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    private SignalOptions options = SignalOptions.NONE;

    @Option(names = "--rate", paramLabel = "HZ", description = "The sampling rate, for a table that does not state it.")
    void rate(double rateHz) {
        if (!(rateHz > 0 && Double.isFinite(rateHz))) {
            throw new ParameterException(
                    command.commandLine(), "--rate must be a positive number of samples a second.");
        }
        options = options.withRateHz(rateHz);
    }

    @Option(names = "--unit", paramLabel = "V|mV|uV", description = "The unit, for a file that does not state it.")
    void unit(String unit) {
        options = options.withUnit(VoltageUnit.of(unit)
                .orElseThrow(() -> new ParameterException(command.commandLine(), "--unit must be V, mV or uV.")));
    }

    @Option(
            names = "--column",
            paramLabel = "HEADING=CONTENT",
            description =
                    "What a table's column holds: time_s, time_ms, a lead, or nothing to leave it out. May be repeated.")
    void columns(Map<String, String> contents) {
        contents.forEach((heading, content) -> options = options.withColumn(heading, content));
    }

    SignalSource open(Path file) {
        try {
            return SignalFiles.open(file, options);
        } catch (BadInputException refusal) {
            throw UnstatedScale.of(refusal)
                    .map(unstated ->
                            new BadInputException(refusal.getMessage() + " Use " + flags(unstated) + ".", refusal))
                    .orElse(refusal);
        }
    }

    private static String flags(UnstatedScale unstated) {
        if (unstated.rate() && unstated.unit()) {
            return "--rate and --unit";
        }
        return unstated.rate() ? "--rate" : "--unit";
    }
}
