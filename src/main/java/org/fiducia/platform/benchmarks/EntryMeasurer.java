package org.fiducia.platform.benchmarks;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.fiducia.core.BadInputException;
import org.fiducia.core.benchmark.Measurements;
import org.fiducia.core.benchmark.Signals;
import org.fiducia.core.formats.entry.Entry;
import org.fiducia.core.formats.signal.SignalFiles;
import org.fiducia.core.formats.signal.SignalOptions;
import org.fiducia.core.formats.table.TextFile;
import org.fiducia.core.paper.Digitizer;
import org.fiducia.core.paper.DigitizerSettings;
import org.fiducia.core.paper.print.PageGrade;
import org.fiducia.platform.NamedFile;
import org.fiducia.platform.work.Progress;
import org.fiducia.platform.work.WorkRunner;
import org.springframework.stereotype.Component;

/** Measures uploaded files and printed pages against a release, in the same way for a new entry and for a stored one. */
@Component
class EntryMeasurer {
    private final ReleasedData released;
    private final ReleaseInputs inputs;
    private final WorkRunner runner;

    EntryMeasurer(ReleasedData released, ReleaseInputs inputs, WorkRunner runner) {
        this.released = released;
        this.inputs = inputs;
        this.runner = runner;
    }

    /** It holds the version of the digitizer that reads the pages. */
    static String printedName(Board board) {
        return "Fiducia's digitizer " + Digitizer.VERSION + ", on " + board.inputs();
    }

    /** The upload's name in messages. */
    static String sourceOf(Path folder) {
        var path = pathOf(folder);
        return Files.isDirectory(path) ? "Uploaded signals" : String.valueOf(path.getFileName());
    }

    SubmissionStore.Draft ofTable(
            ReleaseRecords records, String name, NamedFile table, Map<String, String> headingByColumn) {
        var entry = Entry.read(table.name(), table.content(), headingByColumn);
        return new SubmissionStore.Draft(
                name,
                Submission.Kind.TABLE,
                Board.MARKS,
                table.name(),
                table,
                Measurements.of(entry, records.reference(), released.originals(records)));
    }

    SubmissionStore.Draft ofSignals(ReleaseRecords records, String name, Signals signals, Progress progress) {
        return new SubmissionStore.Draft(
                name,
                Submission.Kind.SIGNALS,
                Board.CLEAN,
                signals.source(),
                null,
                Measurements.of(signals, records.reference(), released.originals(records), progress));
    }

    /** The folder holds one table, or signals that were read from that board's pages, loose or in zips. A refusal does not name the folder. */
    SubmissionStore.Draft ofUpload(
            ReleaseRecords records, String name, Board pages, Path folder, SignalOptions options, Progress progress) {
        var source = sourceOf(folder);
        try {
            var table = Measurements.table(pathOf(folder), source, records.reference());
            if (table.isPresent()) {
                return ofTable(records, name, new NamedFile(source, TextFile.bytes(pathOf(folder))), Map.of());
            }
            var reference = records.reference().restrictedTo(inputs.recordsOn(pages, records)::contains);
            return new SubmissionStore.Draft(
                    name,
                    Submission.Kind.SIGNALS,
                    pages,
                    source,
                    null,
                    Measurements.of(
                            pathOf(folder),
                            source,
                            file -> SignalFiles.open(file, options),
                            reference,
                            released.originals(records),
                            progress));
        } catch (BadInputException refused) {
            throw new BadInputException(refused.problems().stream()
                    .map(problem -> problem.replace(folder + File.separator, ""))
                    .toList());
        }
    }

    /** Measures what Fiducia's digitizer reads from that board's pages. */
    SubmissionStore.Draft ofPages(ReleaseRecords records, Board pages, Progress progress) {
        var signals = pages.grade().map(grade -> generated(records, grade)).orElseGet(() -> scanned(records));
        var reference = records.reference().restrictedTo(inputs.recordsOn(pages, records)::contains);
        return new SubmissionStore.Draft(
                printedName(pages),
                Submission.Kind.PRINTED,
                pages,
                "Printed pages",
                null,
                Measurements.of(
                        new Signals("The " + pages.inputs(), signals, List.of()),
                        reference,
                        released.originals(records),
                        progress));
    }

    private List<Signals.Signal> generated(ReleaseRecords records, PageGrade grade) {
        return inputs.referencePages(records).digitized(grade).signals().stream()
                .map(page -> new Signals.Signal(
                        page.name(),
                        warnings -> runner.onPage(() -> page.reader().apply(warnings))))
                .toList();
    }

    private List<Signals.Signal> scanned(ReleaseRecords records) {
        return inputs.scans(records).entrySet().stream()
                .map(scan -> new Signals.Signal(scan.getKey().name(), warnings -> {
                    var file = scan.getValue().get();
                    try {
                        return runner.onPage(() -> Digitizer.digitize(file.content(), DigitizerSettings.AUTOMATIC)
                                .get(0)
                                .recording());
                    } catch (BadInputException refused) {
                        throw new BadInputException(file.name() + ": " + refused.getMessage(), refused);
                    }
                }))
                .toList();
    }

    /** The upload's only file, or else its folder. */
    private static Path pathOf(Path folder) {
        try (var files = Files.list(folder)) {
            var some = files.limit(2).toList();
            return some.size() == 1 ? some.get(0) : folder;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
