package org.fiducia.platform.benchmarks;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fiducia.core.BadInputException;
import org.fiducia.core.benchmark.Measurements;
import org.fiducia.core.benchmark.ReferencePages;
import org.fiducia.core.benchmark.Signals;
import org.fiducia.core.formats.reference.Reference;
import org.fiducia.core.formats.signal.SignalFiles;
import org.fiducia.core.formats.signal.SignalOptions;
import org.fiducia.core.paper.Digitizer;
import org.fiducia.platform.releases.Release;
import org.fiducia.platform.work.Progress;
import org.fiducia.platform.work.WorkRunner;
import org.springframework.stereotype.Component;

/** Measures uploaded files and printed pages against a release, in the same way for a new entry and for a stored one. */
@Component
class EntryMeasurer {
    static final String PRINTED_NAME = "Fiducia's digitizer " + Digitizer.VERSION + ", on clean prints";

    private final ReleasedData released;
    private final WorkRunner runner;

    EntryMeasurer(ReleasedData released, WorkRunner runner) {
        this.released = released;
        this.runner = runner;
    }

    /** The upload's only file, or else its folder. */
    static Path pathOf(Path folder) {
        try (var files = Files.list(folder)) {
            var some = files.limit(2).toList();
            return some.size() == 1 ? some.get(0) : folder;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The upload's name in messages. */
    static String sourceOf(Path folder) {
        var path = pathOf(folder);
        return Files.isDirectory(path) ? "Uploaded signals" : String.valueOf(path.getFileName());
    }

    /** The folder holds one table, or signals that are loose or in zips. A refusal does not name the folder. */
    Measurements ofUpload(Release release, Reference reference, Path folder, SignalOptions options, Progress progress) {
        try {
            return Measurements.of(
                    pathOf(folder),
                    sourceOf(folder),
                    file -> SignalFiles.open(file, options),
                    reference,
                    released.originals(release),
                    progress);
        } catch (BadInputException refused) {
            throw new BadInputException(refused.problems().stream()
                    .map(problem -> problem.replace(folder + File.separator, ""))
                    .toList());
        }
    }

    /** Prints the release's recordings, and measures what Fiducia's digitizer reads from the pages. */
    Measurements ofPrints(Release release, Reference reference, Progress progress) {
        var originals = released.originals(release);
        var pages = new ReferencePages(reference, originals).digitized();
        var inTurn = pages.signals().stream()
                .map(page -> new Signals.Signal(
                        page.name(),
                        warnings -> runner.onPage(() -> page.reader().apply(warnings))))
                .toList();
        return Measurements.of(new Signals(pages.source(), inTurn, List.of()), reference, originals, progress);
    }
}
