package org.fiducia.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fiducia.core.delphi.CentreRule;
import org.fiducia.core.delphi.Consensus;
import org.fiducia.core.delphi.Outcome;
import org.fiducia.core.delphi.Protocol;
import org.fiducia.core.formats.marks.MarksTable;
import org.fiducia.core.formats.marks.SettingsFile;
import org.fiducia.core.formats.reference.TasksTable;
import org.fiducia.core.formats.table.TextFile;
import org.fiducia.core.report.HtmlReport;
import org.fiducia.core.report.ReleaseFiles;
import org.fiducia.core.report.StudyInfo;
import org.fiducia.core.report.StudyReport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "consensus", description = "Runs the rounds on a table of referees' marks, without a database.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class ConsensusCommand implements Callable<Integer> {
    private static final int TEXT_DETECTION_BYTES = 4096;

    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "MARKS", description = "A table of marks, long or wide: CSV, TSV, xlsx or xls.")
    private Path marks;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            required = true,
            description = "The folder for reference.csv, tasks.csv, summary.json, report.xlsx and report.html.")
    private Path folder;

    @Option(
            names = {"--center", "--centre"},
            paramLabel = "median|mean",
            description = "The centre of a panel's marks. Default: median.")
    private @Nullable CentreRule centre;

    @Option(names = "--rounds", paramLabel = "N", description = "How many rounds there may be: 1, 2 or 3. Default: 3.")
    private @Nullable Integer rounds;

    @Option(
            names = "--settings",
            paramLabel = "FILE",
            description = "A study's settings and rulings, as JSON. --center and --rounds take precedence.")
    private @Nullable Path settingsFile;

    @Override
    public Integer call() throws IOException {
        var settings = settings();
        var content = TextFile.bytes(marks);
        var workbooksPrepared = prepareWorkbooks(content);
        var consensus = MarksTable.read(marks.toString(), content, Map.of(), settings.protocol())
                .consensus(settings);
        var study = StudyInfo.named(String.valueOf(marks.getFileName()));
        var files = new ReleaseFiles(consensus, study);
        var figures = new StudyReport(consensus, study);
        var report = figures.report(List.of());
        try (var out = new OutputFolder(
                folder, Stream.of(marks, settingsFile).filter(Objects::nonNull).toList())) {
            out.add("reference.csv", files.csv());
            out.add("tasks.csv", TasksTable.csv(consensus.tasks()));
            out.add("summary.json", figures.summaryJson());
            out.add("report.html", HtmlReport.of(report));
            workbooksPrepared.join();
            out.add("report.xlsx", stream -> files.writeWorkbook(stream, report));
            out.publish();
        }
        printSummary(consensus);
        return Fiducia.DONE;
    }

    /** Loads POI on a second core, unless the marks are a workbook themselves: two threads loading POI can deadlock. */
    private static CompletableFuture<Void> prepareWorkbooks(byte[] marks) {
        boolean isText = TextFile.decode(Arrays.copyOf(marks, Math.min(marks.length, TEXT_DETECTION_BYTES)))
                .isPresent();
        return isText
                ? CompletableFuture.runAsync(ReleaseFiles::prepareWorkbooks)
                : CompletableFuture.completedFuture(null);
    }

    private SettingsFile settings() {
        if (rounds != null && (rounds < 1 || rounds > Protocol.MOST_ROUNDS)) {
            throw new ParameterException(command.commandLine(), "--rounds must be 1, 2 or 3, not " + rounds + ".");
        }
        var settings = settingsFile == null
                ? SettingsFile.DEFAULT
                : SettingsFile.read(settingsFile.toString(), TextFile.bytes(settingsFile));
        var protocol = settings.protocol();
        return settings.withProtocol(protocol.withCentre(requireNonNullElse(centre, protocol.centre()))
                .withRounds(requireNonNullElse(rounds, protocol.rounds())));
    }

    private void printSummary(Consensus consensus) {
        var err = command.commandLine().getErr();
        consensus.leftOut().forEach((beat, reason) -> err.println("Left out: " + beat + " (" + reason + ")."));
        var out = command.commandLine().getOut();
        out.println("Beats: " + consensus.beats().size() + ". Referees: "
                + consensus.referees().size() + ".");
        for (var landmark : consensus.protocol().landmarks()) {
            var counts = consensus.outcomes(landmark).stream()
                    .collect(Collectors.groupingBy(Outcome::status, TreeMap::new, Collectors.counting()));
            var words = counts.entrySet().stream()
                    .map(count -> count.getValue() + " " + count.getKey().key())
                    .toList();
            out.println(landmark.label() + ": " + (words.isEmpty() ? "none" : String.join(", ", words)) + ".");
        }
        int owed = consensus.tasks().size();
        if (owed > 0) {
            out.println("Marks still owed: " + owed + ", listed in tasks.csv. Pending values are provisional.");
        }
        out.println("Written to " + folder + ".");
    }
}
