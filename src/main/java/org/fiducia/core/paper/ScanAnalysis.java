package org.fiducia.core.paper;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.fiducia.core.BadInputException;
import org.fiducia.core.paper.image.PageTimeLimit;
import org.fiducia.core.paper.image.Picture;
import org.fiducia.core.paper.image.ScanFile;

/** A digitized file with the intermediate data that corrections need. Immutable. */
public final class ScanAnalysis {
    private final byte[] file;
    private final DigitizerSettings settings;
    private final Pages<PageAnalysis> pages;
    private final List<Digitization> results;

    /** @param skipped a sentence for each page that could not be read */
    record Pages<T>(List<T> read, List<String> skipped) {}

    private ScanAnalysis(byte[] file, DigitizerSettings settings, Pages<PageAnalysis> pages) {
        this.file = file;
        this.settings = settings;
        this.pages = pages;
        var read = pages.read.stream().map(page -> page.result(settings)).toList();
        this.results = ReportAssembler.assemble(read, pages.skipped, settings);
    }

    static ScanAnalysis of(byte[] file, DigitizerSettings settings) {
        return new ScanAnalysis(file.clone(), settings, eachPage(file, settings, (page, picture) -> page));
    }

    static <T> Pages<T> eachPage(byte[] file, DigitizerSettings settings, BiFunction<PageAnalysis, Picture, T> keep) {
        var read = new ArrayList<T>();
        var skipped = new ArrayList<String>();
        var names = settings.leadNames();
        try (var scan = ScanFile.open(file)) {
            for (int index = 0; index < scan.pageCount(); index++) {
                try {
                    int number = index;
                    var ofPage = settings.withLayout(settings.layout(), names);
                    int places = PageTimeLimit.forPage(() -> {
                        var decoded = scan.page(number);
                        var page = PageAnalysis.of(number, decoded, ofPage);
                        read.add(keep.apply(page, decoded.picture()));
                        return page.placeCount();
                    });
                    names = names.subList(Math.min(names.size(), places), names.size());
                } catch (BadInputException e) {
                    skipped.add((scan.pageCount() > 1 ? "Page " + (index + 1) + ": " : "") + e.getMessage());
                }
            }
        }
        if (read.isEmpty()) {
            throw new BadInputException(skipped);
        }
        if (!names.isEmpty()) {
            throw new BadInputException(settings.leadNames().size() + " lead names were given, but the file shows only "
                    + (settings.leadNames().size() - names.size()) + " leads.");
        }
        return new Pages<>(read, skipped);
    }

    public DigitizerSettings settings() {
        return settings;
    }

    /** Returns what {@link Digitizer#digitize} gives for the same file and settings. */
    public List<Digitization> results() {
        return results;
    }

    /**
     * Analyses the same file with other settings. If only the hints or the sampling differ, only the leads whose hints
     * changed are traced again, which is quick.
     */
    public ScanAnalysis with(DigitizerSettings other) {
        if (!settings.withHints(other.hints())
                .withSampling(other.rateHz(), other.stepMicrovolts())
                .equals(other)) {
            return of(file, other);
        }
        var retraced =
                pages.read.stream().map(page -> page.withHints(other.hints())).toList();
        return new ScanAnalysis(file, other, new Pages<>(retraced, pages.skipped));
    }
}
