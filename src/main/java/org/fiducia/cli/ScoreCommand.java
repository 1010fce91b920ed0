package org.fiducia.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.fiducia.core.benchmark.Score;
import org.fiducia.core.formats.entry.Entry;
import org.fiducia.core.formats.reference.Reference;
import org.fiducia.core.formats.table.TextFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "score", description = "Scores an algorithm's table against a reference.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class ScoreCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "ENTRY", description = "A table of marks or QTs, or the Challenge 2006 entry form.")
    private Path entry;

    @Option(
            names = "--reference",
            paramLabel = "FILE",
            required = true,
            description = "A reference.csv, the Challenge's reference-QT.txt, or a table with their columns.")
    private Path reference;

    @Option(names = "--json", description = "Print the score as JSON.")
    private boolean json;

    @Override
    public Integer call() {
        var score = Score.of(
                Entry.read(entry.toString(), TextFile.bytes(entry)),
                Reference.read(reference.toString(), TextFile.bytes(reference)));
        score.notes().forEach(command.commandLine().getErr()::println);
        command.commandLine().getOut().print(json ? score.json() : score.text());
        return Fiducia.DONE;
    }
}
