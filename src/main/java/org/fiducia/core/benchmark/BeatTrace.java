package org.fiducia.core.benchmark;

import java.util.Optional;
import java.util.stream.Stream;
import org.fiducia.core.benchmark.signals.ReferenceBeatFinder;
import org.fiducia.core.benchmark.signals.SignalExcerpt;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.formats.reference.ReferenceRow;
import org.fiducia.core.stats.Range;
import org.jspecify.annotations.Nullable;

/**
 * One lead around a beat, to be drawn.
 *
 * @param startMs from the start of the reference's recording
 * @param microvolts NaN in a gap
 */
@SuppressWarnings("ArrayRecordComponent") // thousands of these are kept, and a list would be five times the size
public record BeatTrace(String lead, double startMs, double stepMs, float[] microvolts) {
    /** Shows the P wave, for a PR interval of up to 280 ms. */
    private static final double BEFORE_MS = 280;

    /** Shows the baseline, or a U wave, after the T-end. */
    private static final double AFTER_MS = 200;

    /** A normal QT. It sizes the window where only one end of the QT is known. */
    private static final double DEFAULT_QT_MS = 400;

    /**
     * The window is not widened for a T-end that is later than this after the Q-onset. Such a mark is on another beat.
     */
    private static final double MAX_QT_MS = 1_000;

    /** 500 Hz is enough for a chart, and keeps the stored trace small. */
    private static final double MIN_STEP_MS = 2;

    /**
     * The original's trace around a beat. Empty if there is no original, or if neither the reference nor the entry has
     * a time for it.
     */
    public static Optional<BeatTrace> ofOriginal(
            Originals originals, ReferenceRow row, Measurements.@Nullable Beat beat) {
        var submitted = beat == null ? null : beat.trace();
        var lead = submitted != null ? submitted.lead() : ReferenceBeatFinder.measuringLead(row);
        return window(row, beat == null ? null : beat.entry())
                .flatMap(window -> originals
                        .of(row.id().record())
                        .flatMap(original ->
                                of(original.read(window.low(), window.high()).excerpt(), lead, window)));
    }

    static Optional<BeatTrace> of(SignalExcerpt excerpt, String lead, Range windowMs) {
        return excerpt.between(windowMs.low(), windowMs.high())
                .flatMap(part -> part.curve(lead))
                .filter(curve -> curve.size() > 1)
                .map(curve -> {
                    int stride = (int) Math.max(1, MIN_STEP_MS / curve.stepMs());
                    var microvolts = new float[curve.size() / stride];
                    for (int i = 0; i < microvolts.length; i++) {
                        microvolts[i] = (float) Math.rint(1000 * curve.value(i * stride));
                    }
                    return new BeatTrace(lead, curve.timeMs(0), stride * curve.stepMs(), microvolts);
                });
    }

    static Optional<Range> window(ReferenceRow row, @Nullable Reading entry) {
        var readings = Stream.concat(Stream.of(Reading.of(row)), Stream.ofNullable(entry))
                .toList();
        var ends = readings.stream()
                .flatMap(each -> each.time(Landmark.T_END).stream())
                .map(Millis::toDouble)
                .toList();
        return readings.stream()
                .flatMap(each -> each.time(Landmark.Q_ONSET).stream())
                .map(Millis::toDouble)
                .findFirst()
                .or(() -> ends.stream().findFirst().map(end -> end - DEFAULT_QT_MS))
                .map(onset -> {
                    double end = ends.stream()
                            .filter(ms -> ms <= onset + MAX_QT_MS)
                            .reduce(onset + DEFAULT_QT_MS, Math::max);
                    return new Range(onset - BEFORE_MS, end + AFTER_MS);
                });
    }

    public double timeMs(int index) {
        return startMs + index * stepMs;
    }
}
