package org.fiducia.core.benchmark;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.fiducia.core.benchmark.signals.AlignedSignal;
import org.fiducia.core.benchmark.signals.Alignment;
import org.fiducia.core.benchmark.signals.ReferenceBeatFinder;
import org.fiducia.core.benchmark.signals.SignalExcerpt;
import org.fiducia.core.benchmark.signals.TWaveShape;
import org.fiducia.core.delineation.MeasuredBeat;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.formats.reference.ReferenceFlag;
import org.fiducia.core.formats.reference.ReferenceRow;

/** Measures a reference's beats in one submitted signal, and in the same part of its original. */
final class PartMeasurer {
    private record OriginalExcerpt(double startMs, ReferenceBeatFinder finder) {}

    private final Recording signal;
    private final Alignment alignment;
    private final ReferenceBeatFinder finder;
    private final Optional<OriginalExcerpt> original;
    private final Optional<AlignedSignal> located;
    private final Set<BeatId> lostTWaves = new HashSet<>();

    PartMeasurer(Part part, Recording submitted, Optional<AlignedSignal> aligned) {
        signal = aligned.map(AlignedSignal::signal).orElse(submitted);
        alignment = aligned.map(AlignedSignal::alignment).orElse(Alignment.stated(part.fromMs()));
        finder = new ReferenceBeatFinder(signal);
        located = aligned.filter(each -> each.alignment().isFound());
        original = aligned.flatMap(AlignedSignal::matchingOriginal)
                .map(shown -> new OriginalExcerpt(shown.startMs(), new ReferenceBeatFinder(shown.signal())));
    }

    /** Measures one beat of the reference; empty if the signal does not show it. */
    Optional<Measurements.Beat> beat(ReferenceRow row) {
        var found =
                finder.find(row, alignment).filter(beat -> !beat.landmarksMs().isEmpty());
        var inOriginal = found.flatMap(beat -> inOriginal(row, alignment.inOriginal(beat.rPeakMs())));
        var entry = found.map(beat -> Reading.of(beat, alignment.shiftMsAt(beat.rPeakMs())))
                .orElse(null);
        if (entry != null
                && inOriginal.filter(reading -> hasLostTWave(row, reading)).isPresent()) {
            lostTWaves.add(row.id());
            entry = entry.withoutTWave();
        }
        var trace = BeatTrace.window(row, entry).flatMap(window -> {
            double anchorMs = found.map(MeasuredBeat::rPeakMs).orElse(alignment.inSignal(window.low()));
            return finder.lead(row)
                    .flatMap(lead ->
                            BeatTrace.of(new SignalExcerpt(alignment.shiftMsAt(anchorMs), signal), lead, window));
        });
        if (entry == null && trace.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(new Measurements.Beat(
                row.id(),
                entry,
                inOriginal.orElse(null),
                found.filter(MeasuredBeat::hasLowTWave).isPresent(),
                trace.orElse(null)));
    }

    /** The beats measured so far whose T wave the original shows and the signal does not. */
    Set<BeatId> lostTWaves() {
        return lostTWaves;
    }

    private boolean hasLostTWave(ReferenceRow row, Reading inOriginal) {
        var leads = row.flags().contains(ReferenceFlag.GROUP_T_END)
                ? signal.leadNames()
                : finder.lead(row).stream().toList();
        return inOriginal
                .time(Landmark.Q_ONSET)
                .flatMap(onset ->
                        inOriginal.time(Landmark.T_END).map(end -> new TWaveShape(onset.toDouble(), end.toDouble())))
                .flatMap(wave -> located.map(copy -> wave.isLostIn(copy, leads)))
                .orElse(false);
    }

    private Optional<Reading> inOriginal(ReferenceRow row, double rPeakMs) {
        return original.flatMap(
                part -> part.finder.near(row, rPeakMs - part.startMs).map(beat -> Reading.of(beat, part.startMs)));
    }
}
