package org.fiducia.core.benchmark;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.fiducia.core.BadInputException;
import org.fiducia.core.benchmark.scoring.NoteList;
import org.fiducia.core.benchmark.scoring.ScoreNotes;
import org.fiducia.core.benchmark.signals.AlignedSignal;
import org.fiducia.core.benchmark.signals.OriginalSignal;
import org.fiducia.core.benchmark.signals.SignalChecks;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.formats.RecordNames;
import org.fiducia.core.formats.reference.Reference;
import org.fiducia.core.formats.reference.ReferenceRow;
import org.fiducia.core.stats.Range;

/** Measures a reference's beats in each submitted signal, and collects the results and notes. */
final class SignalEntryMeasurer {
    private static final int MAX_REFUSALS = 200;

    /** A time scale that is 1% off changes a QT of 400 ms by 4 ms. */
    private static final double MIN_NOTED_TIME_SCALE_ERROR = 0.01;

    /** Half or twice the gain, and any wrong unit, give a slope outside this range. */
    private static final Range PLAUSIBLE_SLOPE = new Range(0.6, 1.6);

    /** With a lower correlation, the slope does not measure the gain. */
    private static final double MIN_CORRELATION_FOR_SLOPE = 0.8;

    private final Reference reference;
    private final Originals originals;
    private final RecordNames names;
    private final Map<String, List<ReferenceRow>> rowsByRecord;
    private final Map<BeatId, Measurements.Beat> beats = new HashMap<>();
    private final List<LeadFit> waveform = new ArrayList<>();
    private final Set<String> recordsRead = new HashSet<>();
    private final List<String> unknown = new ArrayList<>();
    private final List<String> refusals = new ArrayList<>();
    private final NoteList onFiles = new NoteList();

    SignalEntryMeasurer(Reference reference, Originals originals) {
        this.reference = reference;
        this.originals = originals;
        names = new RecordNames(Measurements.recordsOf(reference));
        rowsByRecord =
                reference.rows().stream().collect(groupingBy(row -> row.id().record()));
    }

    Measurements measure(Signals signals, Steps steps) {
        var parts = groupByPart(signals);
        int done = 0;
        for (var part : parts.entrySet()) {
            steps.at(
                    part.getKey().name() + " (" + (done + 1) + " of " + parts.size() + ")",
                    (double) done++ / parts.size());
            if (part.getValue().size() == 1) {
                measurePart(part.getKey(), part.getValue().get(0));
            } else {
                refusals.add(part.getKey().name() + " is given more than once, and was not scored: "
                        + part.getValue().stream().map(Signals.Signal::name).collect(joining("; ")) + ".");
            }
        }
        for (var file : signals.passedOver()) {
            Part.named(file.name(), names)
                    .filter(part -> file.looksLikeSignal() || !parts.containsKey(part))
                    .ifPresent(part -> onFiles.add("Files that were skipped", withoutFullStop(file.reason())));
        }
        if (recordsRead.isEmpty()) {
            throw new BadInputException(reasonsNothingWasRead(signals));
        }
        return result();
    }

    private SortedMap<Part, List<Signals.Signal>> groupByPart(Signals signals) {
        var parts = new TreeMap<Part, List<Signals.Signal>>();
        for (var signal : signals.signals()) {
            var part = Part.named(signal.name(), names);
            if (part.isPresent()) {
                parts.computeIfAbsent(part.get(), unused -> new ArrayList<>()).add(signal);
            } else {
                unknown.add(signal.name());
                boolean ambiguous = !names.candidates(signal.name()).isEmpty();
                onFiles.add(ScoreNotes.UNKNOWN, ambiguous ? names.whyNotFound(signal.name()) : signal.name());
            }
        }
        return parts;
    }

    private void measurePart(Part part, Signals.Signal submitted) {
        try {
            var signal = submitted
                    .reader()
                    .apply(warning -> onFiles.add("Warnings from reading the signals", withoutFullStop(warning)));
            SignalChecks.requirePlausibleRate(submitted.name(), signal);
            var aligned = aligned(part, signal);
            var measured = new PartMeasurer(part, signal, aligned);
            for (var row : rowsByRecord.getOrDefault(part.record(), List.of())) {
                measured.beat(row)
                        .ifPresent(beat ->
                                beats.merge(row.id(), beat, (earlier, later) -> hasQt(earlier) ? earlier : later));
            }
            aligned.ifPresent(found -> compare(part, found));
            recordsRead.add(part.record());
        } catch (BadInputException refused) {
            refusals.add(String.valueOf(refused.getMessage()));
        }
    }

    private Optional<AlignedSignal> aligned(Part part, Recording signal) {
        if (originals != Originals.NONE && !originals.has(part.record())) {
            onFiles.add("Signals without an original were measured without alignment", part.name());
        }
        try {
            return originals
                    .of(part.record())
                    .map(original -> AlignedSignal.of(
                            signal,
                            new OriginalSignal(
                                    original.durationMs(),
                                    (fromMs, toMs) ->
                                            original.read(fromMs, toMs).excerpt()),
                            part.fromMs()));
        } catch (BadInputException refused) {
            refusals.add("The original of " + part.record() + " could not be used. " + refused.getMessage());
            return Optional.empty();
        }
    }

    private void compare(Part part, AlignedSignal aligned) {
        var fits = LeadComparison.ofEachLead(part.record(), aligned);
        waveform.addAll(fits);
        double stretch = 1 / aligned.alignment().timeScale() - 1;
        if (!aligned.alignment().isFound()) {
            onFiles.add(
                    "Signals that match no part of their originals were measured without alignment; look for a wrong name, lead, rate or paper speed",
                    part.name());
        } else if (Math.abs(stretch) >= MIN_NOTED_TIME_SCALE_ERROR) {
            onFiles.add(
                    "Signals whose time is stretched or shrunk, which counts as an error",
                    String.format(Locale.ROOT, "%s (%+.1f%%)", part.name(), 100 * stretch));
        }
        if (!aligned.movedLeads().isEmpty()) {
            onFiles.add("Signals whose leads all begin at 0 had them moved to their columns' times", part.name());
        }
        fits.stream()
                .filter(fit -> Math.abs(fit.correlation()) >= MIN_CORRELATION_FOR_SLOPE)
                .filter(fit -> fit.slope() < PLAUSIBLE_SLOPE.low() || fit.slope() > PLAUSIBLE_SLOPE.high())
                .findFirst()
                .ifPresent(fit -> onFiles.add(
                        "Signals whose voltages look like another unit, gain or sign",
                        String.format(
                                Locale.ROOT,
                                "%s (lead %s is %.4g times its original)",
                                part.name(),
                                fit.lead(),
                                fit.slope())));
    }

    private Measurements result() {
        var withQt = reference.rows().stream()
                .filter(row -> row.qt() != null)
                .map(ReferenceRow::id)
                .toList();
        return new Measurements(
                true,
                Measurements.locatesBeats(reference) ? Matching.Q_ONSET : Matching.RECORD,
                reference.rows().stream()
                        .flatMap(row -> Stream.ofNullable(beats.get(row.id())))
                        .toList(),
                (int) withQt.stream()
                        .filter(beat -> originals.has(beat.record()))
                        .count(),
                waveform,
                unknown,
                Measurements.recordsOf(reference).stream()
                        .filter(record -> !recordsRead.contains(record))
                        .toList(),
                new Measurements.Notes(firstRefusals(), onFiles.sentences(), onBeats()));
    }

    private List<String> onBeats() {
        var notes = new NoteList();
        for (var row : reference.rows()) {
            var beat = beats.get(row.id());
            if (row.qt() == null) {
                continue;
            }
            if (!recordsRead.contains(row.id().record())) {
                notes.add(ScoreNotes.ABSENT, row.id().record());
            } else if (beat == null) {
                notes.add(
                        "Beats whose time or measuring lead the signal does not show",
                        row.id() + (row.lead().isEmpty() ? "" : ", lead " + row.lead()));
            } else if (!hasQt(beat)) {
                notes.add("Beats in whose signal the ruler found no whole QT", row.id());
            } else if (beat.lowTWave()) {
                notes.add(
                        "Beats with a T wave under 100 µV, whose end is uncertain, were scored like the rest",
                        row.id());
            }
        }
        return notes.sentences();
    }

    private List<String> reasonsNothingWasRead(Signals signals) {
        var problems = new ArrayList<String>();
        if (signals.signals().isEmpty()) {
            problems.add(
                    signals.source() + ": there is no recording in it. Pictures of pages must be digitized first.");
        } else if (unknown.size() == signals.signals().size()) {
            problems.add(signals.source() + ": none of its signals is named as a record of the reference; "
                    + names.whyNotFound(unknown.get(0)) + ".");
        }
        problems.addAll(firstRefusals());
        signals.passedOver().stream()
                .filter(Signals.PassedOver::looksLikeSignal)
                .limit(3)
                .forEach(file -> problems.add(file.reason()));
        return problems;
    }

    private List<String> firstRefusals() {
        return refusals.size() <= MAX_REFUSALS
                ? List.copyOf(refusals)
                : Stream.concat(
                                refusals.stream().limit(MAX_REFUSALS),
                                Stream.of((refusals.size() - MAX_REFUSALS) + " more files could not be used."))
                        .toList();
    }

    private static boolean hasQt(Measurements.Beat beat) {
        return beat.entry() != null && beat.entry().qt() != null;
    }

    private static String withoutFullStop(String sentence) {
        return sentence.replaceFirst("\\.$", "");
    }
}
