package org.fiducia.core.benchmark;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import org.fiducia.core.benchmark.scoring.NoteList;
import org.fiducia.core.benchmark.signals.AlignedSignal;
import org.fiducia.core.benchmark.signals.LeadFaults;
import org.fiducia.core.benchmark.signals.ReferenceBeatFinder;
import org.fiducia.core.formats.reference.ReferenceRow;
import org.fiducia.core.stats.Range;

/** Compares an entry's signals with their originals, and collects the figures and a note on each kind of damage. */
final class WaveformCheck {
    /** A time scale that is 1% off changes a QT of 400 ms by 4 ms. */
    private static final double MIN_NOTED_TIME_SCALE_ERROR = 0.01;

    /** Half or twice the gain, and any wrong unit, give a slope outside this range. */
    private static final Range PLAUSIBLE_SLOPE = new Range(0.6, 1.6);

    /** With a lower correlation, the slope does not measure the gain. */
    private static final double MIN_CORRELATION_FOR_SLOPE = 0.8;

    private final Originals originals;
    private final List<LeadFit> fits = new ArrayList<>();
    private final Map<String, List<RecordCoverage>> pagesByRecord = new LinkedHashMap<>();
    private final NoteList notes = new NoteList();

    WaveformCheck(Originals originals) {
        this.originals = originals;
    }

    /** The rows are those of the part's record. */
    void compare(Part part, List<ReferenceRow> rows, AlignedSignal aligned) {
        var own = LeadComparison.ofEachLead(part.record(), aligned);
        fits.addAll(own);
        noteAlignment(part, aligned);
        var faults = LeadFaults.of(aligned);
        faults.stream()
                .collect(groupingBy(LeadFaults.Fault::kind, TreeMap::new, mapping(LeadFaults.Fault::detail, toList())))
                .forEach((kind, leads) -> noteLeads(kind.topic(), part, leads));
        var faulty = faults.stream().map(LeadFaults.Fault::lead).collect(toSet());
        own.stream()
                .filter(fit -> !faulty.contains(fit.lead()) && Math.abs(fit.correlation()) >= MIN_CORRELATION_FOR_SLOPE)
                .filter(fit -> fit.slope() < PLAUSIBLE_SLOPE.low() || fit.slope() > PLAUSIBLE_SLOPE.high())
                .findFirst()
                .ifPresent(fit -> notes.add(
                        "Signals whose voltages look like another unit, gain or sign",
                        String.format(
                                Locale.ROOT,
                                "%s (lead %s is %.4g times its original)",
                                part.name(),
                                fit.lead(),
                                fit.slope())));
        addPage(part, rows, Optional.of(aligned)).ifPresent(page -> {
            noteLeads(
                    "Leads that are missing",
                    part,
                    page.missingLeads().stream()
                            .filter(lead -> !faulty.contains(lead))
                            .toList());
            noteLeads("Leads that lack over a fifth of what a standard page shows", part, page.shortLeads());
        });
    }

    /** Counts a record of which nothing was compared as one empty page. */
    void addIfAbsent(String record, List<ReferenceRow> rows) {
        if (!pagesByRecord.containsKey(record)) {
            addPage(new Part(record, 0), rows, Optional.empty());
        }
    }

    List<LeadFit> fits() {
        return fits;
    }

    List<RecordCoverage> coverage() {
        return pagesByRecord.entrySet().stream()
                .flatMap(record -> RecordCoverage.sum(record.getKey(), record.getValue()).stream())
                .toList();
    }

    List<String> notes() {
        return notes.sentences();
    }

    private Optional<PageCoverage> addPage(Part part, List<ReferenceRow> rows, Optional<AlignedSignal> aligned) {
        var leads = rows.stream().map(ReferenceBeatFinder::measuringLead).collect(toCollection(TreeSet::new));
        var page = originals.of(part.record()).flatMap(original -> PageCoverage.of(part, original, leads, aligned));
        page.ifPresent(found -> pagesByRecord
                .computeIfAbsent(part.record(), unused -> new ArrayList<>())
                .add(found.totals()));
        return page;
    }

    private void noteAlignment(Part part, AlignedSignal aligned) {
        double stretch = 1 / aligned.alignment().timeScale() - 1;
        if (!aligned.alignment().isFound()) {
            notes.add(
                    "Signals that match no part of their originals were measured without alignment; look for a wrong name, lead, rate or paper speed",
                    part.name());
        } else if (Math.abs(stretch) >= MIN_NOTED_TIME_SCALE_ERROR) {
            notes.add(
                    "Signals whose time is stretched or shrunk, which counts as an error",
                    String.format(Locale.ROOT, "%s (%+.1f%%)", part.name(), 100 * stretch));
        }
        if (!aligned.movedLeads().isEmpty()) {
            notes.add("Signals whose leads all begin at 0 had them moved to their columns' times", part.name());
        }
    }

    private void noteLeads(String topic, Part part, List<String> leads) {
        if (!leads.isEmpty()) {
            notes.add(topic, part.name() + " (" + String.join(", ", leads) + ")");
        }
    }
}
