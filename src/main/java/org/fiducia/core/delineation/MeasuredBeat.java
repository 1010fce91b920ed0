package org.fiducia.core.delineation;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.stats.QtCorrection;

/**
 * What the ruler measured on one heartbeat. A landmark is absent where the trace does not show it: in a gap, past an
 * end of the recording, or with no P wave.
 *
 * @param number its position among the recording's beats, from 1
 * @param rrMs the interval from the previous R peak; empty for the first beat and after a gap in all leads
 * @param tWave present with the T-end; its peak is also among the landmarks
 * @param typical whether its QRS complex has the commonest shape among its neighbours
 * @param quality the confidence in the QT, from 0 to 1; it falls with an unclear T-end, noise and wander, and is 0
 *     without a QT
 * @param qtDoubtMs half the width of the QT's 90% interval for a panel's consensus; present with the QT
 * @param otherTEndMs a second plausible T-end, as where a U wave follows closely; the marked one is the likelier
 */
public record MeasuredBeat(
        int number,
        double rPeakMs,
        OptionalDouble rrMs,
        Map<Landmark, Double> landmarksMs,
        Optional<TWave> tWave,
        boolean typical,
        double quality,
        OptionalDouble qtDoubtMs,
        OptionalDouble otherTEndMs) {
    /** The end of a lower T wave is unreliable, and ECGScan's validation left such beats out. */
    public static final double LOW_T_WAVE_MV = 0.1;

    /**
     * The larger deflection of a T wave. Its amplitude is that of the average of similar beats, and negative if
     * inverted.
     */
    public record TWave(double peakMs, double amplitudeMv) {}

    public MeasuredBeat {
        var ordered = new EnumMap<Landmark, Double>(Landmark.class);
        ordered.putAll(landmarksMs);
        // The peak of a flat T wave can lie on a boundary, where it would put the landmarks out of order.
        tWave.map(TWave::peakMs)
                .filter(peakMs -> !ordered.containsValue(peakMs))
                .ifPresent(peakMs -> ordered.put(Landmark.T_PEAK, peakMs));
        landmarksMs = Collections.unmodifiableMap(ordered);
    }

    /** A beat that states no doubt and no second T-end. */
    public MeasuredBeat(
            int number,
            double rPeakMs,
            OptionalDouble rrMs,
            Map<Landmark, Double> landmarksMs,
            Optional<TWave> tWave,
            boolean typical,
            double quality) {
        this(
                number,
                rPeakMs,
                rrMs,
                landmarksMs,
                tWave,
                typical,
                quality,
                OptionalDouble.empty(),
                OptionalDouble.empty());
    }

    public OptionalDouble timeMs(Landmark landmark) {
        Double timeMs = landmarksMs.get(landmark);
        return timeMs == null ? OptionalDouble.empty() : OptionalDouble.of(timeMs);
    }

    public OptionalDouble prMs() {
        return between(Landmark.P_ONSET, Landmark.Q_ONSET);
    }

    public OptionalDouble qrsMs() {
        return between(Landmark.Q_ONSET, Landmark.QRS_END);
    }

    public OptionalDouble qtMs() {
        return between(Landmark.Q_ONSET, Landmark.T_END);
    }

    public OptionalDouble qtcMs(QtCorrection correction) {
        return rrMs.stream()
                .flatMap(rr -> qtMs().stream().map(qt -> correction.correctedMs(qt, rr)))
                .findFirst();
    }

    public OptionalDouble heartRateBpm() {
        return rrMs.stream().map(rr -> 60_000 / rr).findFirst();
    }

    /** Whether a T wave was measured and is under 100 µV. */
    public boolean hasLowTWave() {
        return tWave.filter(wave -> Math.abs(wave.amplitudeMv) < LOW_T_WAVE_MV).isPresent();
    }

    private OptionalDouble between(Landmark from, Landmark to) {
        return timeMs(from).stream()
                .flatMap(start -> timeMs(to).stream().map(end -> end - start))
                .findFirst();
    }
}
