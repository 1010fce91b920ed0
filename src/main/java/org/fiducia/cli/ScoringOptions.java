package org.fiducia.cli;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fiducia.core.BadInputException;
import org.fiducia.core.benchmark.BaselineComparison;
import org.fiducia.core.benchmark.Benchmark;
import org.fiducia.core.benchmark.QtErrors;
import org.fiducia.core.benchmark.RecordGroups;
import org.fiducia.core.benchmark.Scope;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.formats.reference.Reference;
import org.fiducia.core.formats.table.TextFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options that {@code score} and {@code benchmark} share: groups, a part of the reference, a baseline and a threshold. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class ScoringOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(
            names = "--groups",
            paramLabel = "FILE",
            description =
                    "A table of record and further columns, such as diagnosis. Every summary is also given for each value. A column patient says whose beats are resampled together.")
    private @Nullable Path groups;

    @Option(names = "--only-given", description = "Score only the records that the entry gives. The result says so.")
    private boolean onlyGiven;

    @Option(
            names = "--baseline",
            paramLabel = "ENTRY",
            description = "Another entry, with which this one is compared on the same beats.")
    private @Nullable Path baseline;

    private @Nullable Double thresholdMs;

    /** The part of a reference's file that is scored. */
    record ScopedReference(Reference reference, Scope scope) {}

    @Option(
            names = "--fail-above",
            paramLabel = "MS",
            description =
                    "Exit with 3 if the figure that ranks the entry is above this: the digitizing score if there is one, and otherwise the penalised RMS.")
    void threshold(double ms) {
        if (!(ms >= 0 && ms <= QtErrors.PENALTY_MS)) {
            throw new ParameterException(
                    command.commandLine(), "--fail-above must be from 0 to 50 ms, since no score is larger.");
        }
        thresholdMs = ms;
    }

    /** The function finds the reference's records that the entry gives. */
    ScopedReference read(Path referenceFile, Function<Reference, Set<String>> givenRecords) {
        var content = TextFile.bytes(referenceFile);
        var whole = Reference.read(referenceFile.toString(), content);
        var given = onlyGiven ? givenRecords.apply(whole) : Set.<String>of();
        // An entry that gives no record is refused when it is measured, with the reason.
        var reference = given.isEmpty() ? whole : whole.restrictedTo(given::contains);
        var known = groups == null
                ? RecordGroups.NONE
                : RecordGroups.read(
                        groups.toString(),
                        TextFile.bytes(groups),
                        whole.records(),
                        command.commandLine().getErr()::println);
        return new ScopedReference(
                reference,
                Scope.of(content, known)
                        .withRecordsLeftOut(
                                whole.records().size() - reference.records().size()));
    }

    /** The files that must not be overwritten. */
    Stream<Path> inputs() {
        return Stream.of(groups, baseline).filter(Objects::nonNull);
    }

    /** Scores the baseline, if there is one, and prints its notes. */
    Optional<Benchmark> baseline(Function<? super Path, Benchmark> scorer) {
        var scored = Optional.ofNullable(baseline).map(scorer);
        scored.ifPresent(each -> each.score()
                .notes()
                .forEach(note -> command.commandLine().getErr().println("Baseline: " + note)));
        return scored;
    }

    BaselineComparison compare(Benchmark entry, Benchmark scoredBaseline) {
        return new BaselineComparison(entry, scoredBaseline, String.valueOf(baseline));
    }

    /** A refused file comes first, since the figures are then not those of the whole entry. */
    int exitCode(Benchmark entry, Optional<Benchmark> scoredBaseline) {
        boolean failed = thresholdMs != null && isAbove(entry, thresholdMs);
        boolean refused = Stream.concat(Stream.of(entry), scoredBaseline.stream())
                .anyMatch(each -> !each.measured().notes().refusals().isEmpty());
        return refused ? Fiducia.REFUSED : failed ? Fiducia.ABOVE_THRESHOLD : Fiducia.DONE;
    }

    private boolean isAbove(Benchmark entry, double limitMs) {
        var ranking = entry.ranking()
                .orElseThrow(() ->
                        new BadInputException("The reference has no QT, so there is no figure for --fail-above."));
        boolean above = Millis.of(limitMs).isBefore(Millis.of(ranking.ms()));
        if (above) {
            command.commandLine()
                    .getErr()
                    .printf(
                            Locale.ROOT,
                            "The %s, %.3f ms, is above the threshold of %s ms.%n",
                            ranking.kind().label(),
                            ranking.ms(),
                            Millis.of(limitMs));
        }
        return above;
    }
}
