package org.fiducia.core.benchmark;

import java.util.Optional;
import org.fiducia.core.benchmark.signals.AlignedSignal;
import org.fiducia.core.benchmark.signals.Alignment;
import org.fiducia.core.benchmark.signals.ReferenceBeatFinder;
import org.fiducia.core.benchmark.signals.SignalExcerpt;
import org.fiducia.core.delineation.MeasuredBeat;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.formats.reference.ReferenceRow;

/** Measures a reference's beats in one submitted signal, and in the same part of its original. */
final class PartMeasurer {
    private record OriginalExcerpt(double startMs, ReferenceBeatFinder finder) {}

    private final Recording signal;
    private final Alignment alignment;
    private final ReferenceBeatFinder finder;
    private final Optional<OriginalExcerpt> original;

    PartMeasurer(Part part, Recording submitted, Optional<AlignedSignal> aligned) {
        signal = aligned.map(AlignedSignal::signal).orElse(submitted);
        alignment = aligned.map(AlignedSignal::alignment).orElse(Alignment.stated(part.fromMs()));
        finder = new ReferenceBeatFinder(signal);
        original = aligned.flatMap(AlignedSignal::matchingOriginal)
                .map(shown -> new OriginalExcerpt(shown.startMs(), new ReferenceBeatFinder(shown.signal())));
    }

    /** Measures one beat of the reference; empty if the signal does not show it. */
    Optional<Measurements.Beat> beat(ReferenceRow row) {
        var found =
                finder.find(row, alignment).filter(beat -> !beat.landmarksMs().isEmpty());
        var entry = found.map(beat -> Reading.of(beat, alignment.shiftMsAt(beat.rPeakMs())))
                .orElse(null);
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
                found.flatMap(beat -> inOriginal(row, alignment.inOriginal(beat.rPeakMs())))
                        .orElse(null),
                found.filter(MeasuredBeat::hasLowTWave).isPresent(),
                trace.orElse(null)));
    }

    private Optional<Reading> inOriginal(ReferenceRow row, double rPeakMs) {
        return original.flatMap(
                part -> part.finder.near(row, rPeakMs - part.startMs).map(beat -> Reading.of(beat, part.startMs)));
    }
}
