package org.fiducia.core.benchmark;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.fiducia.core.BadInputException;
import org.fiducia.core.benchmark.signals.ReferenceBeatFinder;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.LeadNames;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.formats.reference.Reference;
import org.fiducia.core.formats.reference.ReferenceRow;
import org.fiducia.core.paper.Digitizer;
import org.fiducia.core.paper.DigitizerSettings;
import org.fiducia.core.paper.layout.Layout;
import org.fiducia.core.paper.print.PrintSettings;
import org.fiducia.core.paper.print.Printer;

/**
 * Prints a reference's recordings on as few pages as show all its beats, with each measuring lead as a rhythm strip.
 */
public final class ReferencePages {
    private static final int PAGE_SECONDS = 10;

    /** A later page starts at a multiple of this, so that its start reveals little about its beat's time. */
    private static final int GRID_SECONDS = 5;

    /** The ruler needs to see the baseline after a T wave. */
    private static final double BASELINE_AFTER_T_MS = 150;

    /** More strips than this leave too little height for each, and their traces overlap. */
    private static final int MAX_STRIPS = 6;

    private final Originals originals;
    private final SortedMap<Part, SortedSet<String>> leadsByPart = new TreeMap<>();

    /**
     * A page that is printed on demand. The name has no extension; a signal that is digitized from the page must have
     * the same name.
     */
    public record PrintedPage(String name, Supplier<byte[]> png) {}

    public ReferencePages(Reference reference, Originals originals) {
        this.originals = originals;
        for (var row : reference.rows()) {
            originals
                    .of(row.id().record())
                    .ifPresent(original -> leadsByPart
                            .computeIfAbsent(part(row, original.durationMs()), unused -> new TreeSet<>())
                            .add(row.lead().isEmpty() ? ReferenceBeatFinder.DEFAULT_LEAD : row.lead()));
        }
    }

    public List<PrintedPage> pages() {
        return leadsByPart.keySet().stream()
                .map(part -> new PrintedPage(part.name(), () -> {
                    var signal = signal(part);
                    return Printer.png(signal, settings(signal, leads(part))).get(0);
                }))
                .toList();
    }

    /** The signals that Fiducia's digitizer reads from the pages. Each page is printed and digitized on demand. */
    public Signals digitized() {
        return new Signals(
                "The printed pages",
                leadsByPart.keySet().stream()
                        .map(part -> new Signals.Signal(part.name(), warnings -> digitized(part, warnings)))
                        .toList(),
                List.of());
    }

    /**
     * Twelve leads are printed as 3x4, with the measuring leads as rhythm strips. Any other set is printed as strips,
     * measuring leads first.
     */
    static PrintSettings settings(Recording signal, Collection<String> measuringLeads) {
        var strips = measuringLeads.stream()
                .flatMap(lead -> signal.lead(lead).stream())
                .map(Lead::name)
                .toList();
        if (signal.leadNames().containsAll(LeadNames.TWELVE)
                && LeadNames.TWELVE.containsAll(strips)
                && strips.size() <= Layout.MOST_RHYTHM_STRIPS) {
            return PrintSettings.USUAL.withLayout(new Layout(Layout.USUAL.format(), strips.size(), false), strips);
        }
        var rows = Stream.concat(strips.stream(), signal.leadNames().stream())
                .distinct()
                .limit(Math.min(LeadNames.TWELVE.size(), Math.max(MAX_STRIPS, strips.size())))
                .toList();
        return PrintSettings.USUAL.withLayout(Layout.parse("strips"), rows);
    }

    /** The digitizer gets no hints except the names of strips, which may be leads that it does not know. */
    static DigitizerSettings digitizerSettings(PrintSettings printed) {
        return printed.layout().format() == Layout.Format.STRIPS
                ? DigitizerSettings.AUTOMATIC.withLayout(printed.layout(), printed.rhythmLeads())
                : DigitizerSettings.AUTOMATIC;
    }

    private Recording digitized(Part part, Consumer<String> warnings) {
        try {
            var signal = signal(part);
            var settings = settings(signal, leads(part));
            var result = Digitizer.digitize(Printer.png(signal, settings).get(0), digitizerSettings(settings))
                    .get(0);
            result.warnings().forEach(warning -> warnings.accept(part.name() + ": " + warning));
            return result.recording();
        } catch (BadInputException refused) {
            throw new BadInputException(part.name() + ": " + refused.getMessage(), refused);
        }
    }

    private Collection<String> leads(Part part) {
        return requireNonNull(leadsByPart.get(part));
    }

    private Recording signal(Part part) {
        return originals
                .of(part.record())
                .orElseThrow()
                .read(part.fromMs(), part.fromMs() + 1000 * PAGE_SECONDS)
                .signal();
    }

    private static Part part(ReferenceRow row, double durationMs) {
        double lastMs = Reading.of(row).times().values().stream()
                .mapToDouble(Millis::toDouble)
                .max()
                .orElse(0);
        if (lastMs + BASELINE_AFTER_T_MS <= 1000 * PAGE_SECONDS) {
            return new Part(row.id().record(), 0);
        }
        int centred = GRID_SECONDS * (int) Math.round((lastMs / 1000 - PAGE_SECONDS / 2.0) / GRID_SECONDS);
        int lastPage = (int) Math.ceil(durationMs / 1000) - PAGE_SECONDS;
        return new Part(row.id().record(), Math.max(0, Math.min(centred, lastPage)));
    }
}
