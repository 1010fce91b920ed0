package org.fiducia.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.fiducia.core.BadInputException;
import org.fiducia.core.delineation.Ruler;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.formats.signal.RecordFile;
import org.fiducia.core.formats.signal.SignalFiles;
import org.fiducia.core.formats.signal.SignalOptions;
import org.fiducia.core.formats.signal.Survey;
import org.fiducia.core.formats.table.CsvOutput;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "delineate", description = "Finds the beats of recordings and writes a row of measurements for each.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class DelineateCommand implements Callable<Integer> {
    private static final String ALL_LEADS = "all";

    @Spec
    private CommandSpec command;

    @Parameters(
            paramLabel = "RECORD|DIR",
            arity = "1..*",
            description = "Signal files, or folders to search with their subfolders.")
    private List<Path> inputs;

    @Option(
            names = "--lead",
            paramLabel = "NAME|INDEX",
            description = "The measuring lead, by name or counting from 0. Without it, marks are over all leads.")
    private String lead = ALL_LEADS;

    @Option(names = "--out", paramLabel = "FILE", required = true, description = "The CSV table to write.")
    private Path out;

    @Mixin
    private ScaleOptions scale;

    private boolean refusedAny;
    private boolean measuredAny;

    @Override
    public Integer call() throws IOException {
        var records = findRecords();
        try (var folder = OutputFolder.containing(
                out, records.stream().map(RecordFile::path).toList())) {
            folder.add(String.valueOf(out.getFileName()), stream -> {
                try (var table = new CsvOutput(stream, BeatTable.HEADINGS)) {
                    records.forEach(each -> write(each, table));
                }
            });
            if (measuredAny) {
                folder.publish();
            }
        }
        return refusedAny ? Fiducia.REFUSED : Fiducia.DONE;
    }

    private List<RecordFile> findRecords() {
        var records = new ArrayList<RecordFile>();
        var names = new HashSet<String>();
        var paths = new HashSet<Path>();
        for (var input : inputs) {
            for (var found : recordsIn(input)) {
                if (!paths.add(found.path().toAbsolutePath().normalize())) {
                    continue;
                }
                if (names.add(found.name().toLowerCase(Locale.ROOT))) {
                    records.add(found);
                } else {
                    refuse(found.path() + ": another record is also named " + found.name()
                            + ", so this one is left out.");
                }
            }
        }
        return records;
    }

    private List<RecordFile> recordsIn(Path input) {
        try {
            var survey = SignalFiles.survey(input);
            if (survey.records().isEmpty()) {
                refuse(input + ": there is no recording in this folder." + headerlessTableHint(survey));
            }
            return survey.records();
        } catch (BadInputException | UncheckedIOException e) {
            refuse(ErrorMessages.describe(e));
            return List.of();
        }
    }

    private static String headerlessTableHint(Survey survey) {
        return survey.passedOver().stream()
                .filter(file -> Files.isReadable(file.path())
                        && !SignalFiles.columns(file.path(), SignalOptions.NONE).isEmpty())
                .findFirst()
                .map(file -> " To have a table of bare numbers such as " + file.name() + " read, name the file itself.")
                .orElse("");
    }

    private void write(RecordFile file, CsvOutput table) {
        var err = command.commandLine().getErr();
        var ruler = new ChunkedRuler(
                chunk -> measure(file, chunk),
                (measuredIn, beat, flags) ->
                        table.row(BeatTable.row(file.name(), measuredIn.orElse(ALL_LEADS), beat, flags)));
        try {
            var source = scale.open(file.path());
            source.warnings().forEach(warning -> err.println("Warning: " + warning));
            ruler.measure(source, ChunkedRuler.DEFAULT_SAMPLES_PER_CHUNK);
        } catch (BadInputException | UncheckedIOException e) {
            refuse(ErrorMessages.describe(e));
            return;
        } catch (RuntimeException bug) {
            refuse(file.path() + ": " + ErrorMessages.describe(bug));
            return;
        }
        measuredAny = true;
        UnusableStretchWarnings.of(ruler.unusableStretches())
                .forEach(warning -> err.println("Warning: " + file.path() + ": " + warning));
        if (!ruler.hasProposed()) {
            err.println(file.path()
                    + (ruler.beatCount() == 0 ? ": no heartbeat was found." : ": no beat shows a whole QT interval."));
        }
    }

    private Ruler measure(RecordFile file, Recording chunk) {
        try {
            return measure(chunk);
        } catch (BadInputException e) {
            throw new BadInputException(file.path() + ": " + e.getMessage(), e);
        }
    }

    private Ruler measure(Recording recording) {
        if (lead.equalsIgnoreCase(ALL_LEADS)) {
            return Ruler.overAllLeads(recording);
        }
        return lead.matches("[0-9]{1,9}")
                ? Ruler.inLead(recording, Integer.parseInt(lead))
                : Ruler.inLead(recording, lead);
    }

    private void refuse(String sentence) {
        refusedAny = true;
        command.commandLine().getErr().println(sentence);
    }
}
