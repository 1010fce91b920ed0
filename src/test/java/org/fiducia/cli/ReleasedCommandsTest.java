package org.fiducia.cli;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.stream.Stream;
import org.fiducia.released.ReleasedNames;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

class ReleasedCommandsTest {
    private final ReleasedNames names = new ReleasedNames();

    @Test
    void everyReleasedCommandTakesTheSameFlagsAndArguments() throws IOException {
        var fiducia = new CommandLine(Fiducia.class).getCommandSpec();
        addCommand("fiducia", fiducia);
        fiducia.subcommands().forEach((name, command) -> {
            if (!command.getCommandSpec().usageMessage().hidden()) {
                addCommand("fiducia " + name, command.getCommandSpec());
            }
        });

        names.assertContainsAllOf("commands.txt");
    }

    private void addCommand(String name, CommandSpec command) {
        // One name for all of them, so that a new required argument is a change.
        var required = command.args().stream()
                .filter(ArgSpec::required)
                .map(argument ->
                        argument instanceof CommandLine.Model.OptionSpec flag ? flag.longestName() : "argument");
        names.add(name, "requires=" + required.sorted().collect(joining(",")));
        command.options().forEach(flag -> Stream.of(flag.names()).forEach(each -> addValue(name + " " + each, flag)));
        command.positionalParameters().forEach(argument -> addValue(name + " #" + argument.index(), argument));
    }

    private void addValue(String place, ArgSpec argument) {
        names.add(place, "values=" + argument.arity());
        var type = argument.auxiliaryTypes()[0];
        if (type.isEnum()) {
            argument.completionCandidates().forEach(choice -> names.add(place, "choice=" + choice));
        } else {
            names.add(place, "type=" + type.getSimpleName());
        }
        if (argument.isMultiValue()) {
            names.add(place, "repeatable");
        }
        if (!argument.splitRegex().isEmpty()) {
            names.add(place, "split=" + argument.splitRegex());
        }
        var initial = argument.defaultValue() != null ? argument.defaultValue() : argument.initialValue();
        // The default number of threads is the machine's number of cores.
        if (initial != null && !argument.isMultiValue() && !place.endsWith("--threads")) {
            names.add(place, "default=" + initial);
        }
    }
}
