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
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.fiducia.core.BadInputException;
import org.fiducia.core.benchmark.signals.AlignedSignal;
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
import org.fiducia.core.paper.print.PageGrade;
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

    /** A signal that must be stretched by more than this share to fit is of another heart rate. */
    private static final double MAX_TIME_SCALE_ERROR = 0.03;

    /** One that fits only this far from the page's start shows other beats. */
    private static final double MAX_START_ERROR_MS = 400;

    private final Originals originals;
    private final SortedMap<Part, SortedSet<String>> leadsByPart = new TreeMap<>();

    /**
     * A page that is printed on demand. The name has no extension; a signal that is digitized from the page must have
     * the same name.
     */
    public record PrintedPage(String name, Supplier<byte[]> png) {}

    public ReferencePages(Reference reference, Originals originals) {
        this(
                reference,
                originals,
                row -> Reading.of(row).times().values().stream()
                        .mapToDouble(Millis::toDouble)
                        .max()
                        .orElse(0));
    }

    /** The function gives the time at which a beat ends. If it uses no mark, the choice of pages reveals none. */
    public ReferencePages(Reference reference, Originals originals, ToDoubleFunction<ReferenceRow> endMs) {
        this.originals = originals;
        for (var row : reference.rows()) {
            originals
                    .of(row.id().record())
                    .ifPresent(original -> leadsByPart
                            .computeIfAbsent(
                                    part(row.id().record(), endMs.applyAsDouble(row), original.durationMs()),
                                    unused -> new TreeSet<>())
                            .add(ReferenceBeatFinder.measuringLead(row)));
        }
    }

    /** One for each page, by name. */
    public List<Part> parts() {
        return List.copyOf(leadsByPart.keySet());
    }

    /** The picture of one of the {@link #parts()}, as a file with the grade's extension. */
    public byte[] picture(Part part, PageGrade grade) {
        var signal = signal(part);
        return grade.print(signal, settings(signal, leads(part)), part.name()).get(0);
    }

    /** One of the {@link #parts()} at its true size, to be printed on paper, with a line of text above it. */
    public byte[] pdf(Part part, String header) {
        var signal = signal(part);
        return Printer.pdf(signal, settings(signal, leads(part)).withHeader(List.of(header)));
    }

    /** Whether the signal shows the heartbeats of that part's original. */
    public boolean shows(Part part, Recording signal) {
        var alignment = AlignedSignal.of(
                        signal,
                        originals
                                .of(part.record())
                                .map(SignalEntryMeasurer::signalOf)
                                .orElseThrow(),
                        part.fromMs())
                .alignment();
        return alignment.isFound()
                && Math.abs(alignment.timeScale() - 1) <= MAX_TIME_SCALE_ERROR
                && Math.abs(alignment.offsetMs() - part.fromMs()) <= MAX_START_ERROR_MS;
    }

    public List<PrintedPage> pages() {
        return parts().stream()
                .map(part -> new PrintedPage(part.name(), () -> picture(part, PageGrade.CLEAN)))
                .toList();
    }

    /** The signals that Fiducia's digitizer reads from the pages. Each page is printed and digitized on demand. */
    public Signals digitized() {
        return digitized(PageGrade.CLEAN);
    }

    public Signals digitized(PageGrade grade) {
        return new Signals(
                "The printed pages",
                leadsByPart.keySet().stream()
                        .map(part -> new Signals.Signal(part.name(), warnings -> digitized(part, grade, warnings)))
                        .toList(),
                List.of());
    }

    /**
     * Twelve leads are printed as 3x4, with the measuring leads as rhythm strips. Twelve that are too short for columns are
     * printed as 12x1. Any other set is printed as strips,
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
            return Printer.fillsPage(signal, PrintSettings.USUAL.speedMmPerSecond())
                    ? PrintSettings.USUAL.withLayout(new Layout(Layout.USUAL.format(), strips.size(), false), strips)
                    : PrintSettings.USUAL.withLayout(Layout.parse("12x1"), List.of());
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

    private Recording digitized(Part part, PageGrade grade, Consumer<String> warnings) {
        try {
            var signal = signal(part);
            var settings = settings(signal, leads(part));
            var result = Digitizer.digitize(
                            grade.print(signal, settings, part.name()).get(0), digitizerSettings(settings))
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

    private static Part part(String record, double lastMs, double durationMs) {
        if (lastMs + BASELINE_AFTER_T_MS <= 1000 * PAGE_SECONDS) {
            return new Part(record, 0);
        }
        int centred = GRID_SECONDS * (int) Math.round((lastMs / 1000 - PAGE_SECONDS / 2.0) / GRID_SECONDS);
        int lastPage = (int) Math.ceil(durationMs / 1000) - PAGE_SECONDS;
        return new Part(record, Math.max(0, Math.min(centred, lastPage)));
    }
}
