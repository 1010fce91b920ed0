package org.fiducia.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.fiducia.core.benchmark.BaselineComparison;
import org.fiducia.core.benchmark.Benchmark;
import org.fiducia.core.benchmark.Measurements;
import org.fiducia.core.benchmark.Panel;
import org.fiducia.core.benchmark.PaperError;
import org.fiducia.core.benchmark.Versions;
import org.fiducia.core.delphi.Protocol;
import org.fiducia.core.formats.entry.Entry;
import org.fiducia.core.formats.table.TextFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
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

    @Mixin
    private ScoringOptions scoring;

    @Override
    public Integer call() {
        var table = read(entry);
        var against = scoring.read(reference, whole -> Measurements.givenRecords(table, whole));
        var scored = score(table, against);
        scored.score().notes().forEach(command.commandLine().getErr()::println);
        var baseline = scoring.baseline(file -> score(read(file), against));
        var comparison = baseline.map(other -> scoring.compare(scored, other));
        command.commandLine()
                .getOut()
                .print(
                        json
                                ? comparison.map(BaselineComparison::scoreJson).orElseGet(scored::scoreJson)
                                : comparison
                                                .map(each -> each.sentence() + "\n\n")
                                                .orElse("")
                                        + scored.scoreText());
        return scoring.exitCode(scored, baseline);
    }

    private static Entry read(Path file) {
        return Entry.read(file.toString(), TextFile.bytes(file));
    }

    private static Benchmark score(Entry table, ScoringOptions.ScopedReference against) {
        return new Benchmark(
                against.reference(),
                Measurements.of(table, against.reference()),
                Panel.withoutMarks(Protocol.DEFAULT),
                PaperError.USUAL_MM_PER_SECOND,
                Versions.WITHOUT_RULER,
                against.scope());
    }
}
