package org.fiducia.core.benchmark;

import java.util.List;
import java.util.Optional;
import org.fiducia.core.Keyed;
import org.fiducia.core.delphi.Status;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.formats.reference.ReferenceRow;
import org.fiducia.core.stats.Interval;
import org.fiducia.core.stats.QtCorrection;

/** What is scored: a landmark's time, or an interval. Each {@link Landmark} and each {@link Interval} has a constant. */
public enum Measure implements Keyed {
    QT(Interval.QT),
    Q_ONSET(Landmark.Q_ONSET),
    T_END(Landmark.T_END),
    QTC_BAZETT("QTc, Bazett", Landmark.Q_ONSET, Landmark.T_END),
    QTC_FRIDERICIA("QTc, Fridericia", Landmark.Q_ONSET, Landmark.T_END),
    RR("RR"),
    PR(Interval.PR),
    QRS(Interval.QRS),
    P_DURATION(Interval.P_DURATION),
    P_ONSET(Landmark.P_ONSET),
    P_END(Landmark.P_END),
    QRS_END(Landmark.QRS_END),
    T_PEAK(Landmark.T_PEAK),
    TPEAK_TEND(Interval.TPEAK_TEND);

    /** The measures that every study has. */
    public static final List<Measure> MAIN = List.of(QT, Q_ONSET, T_END);

    private final String label;

    @SuppressWarnings("ImmutableEnumChecker") // made by List.of
    private final List<Landmark> landmarks;

    Measure(Landmark landmark) {
        this(landmark.label(), landmark);
    }

    Measure(Interval interval) {
        this(interval.label(), interval.from(), interval.to());
    }

    Measure(String label, Landmark... landmarks) {
        this.label = label;
        this.landmarks = List.of(landmarks);
    }

    public String label() {
        return label;
    }

    /** The landmark whose time this is; empty for an interval. */
    public Optional<Landmark> landmark() {
        return landmarks.size() == 1 ? Optional.of(landmarks.get(0)) : Optional.empty();
    }

    public Optional<Millis> of(Reading reading) {
        return switch (this) {
            case QT -> Optional.ofNullable(reading.qt());
            case RR -> Optional.ofNullable(reading.rr());
            case QTC_BAZETT -> corrected(reading, QtCorrection.BAZETT);
            case QTC_FRIDERICIA -> corrected(reading, QtCorrection.FRIDERICIA);
            default -> landmark().map(reading::time).orElseGet(() -> between(reading));
        };
    }

    /** An interval is disputed if either of its ends is. */
    public boolean isDisputed(ReferenceRow row) {
        return landmarks.stream()
                .flatMap(landmark -> row.value(landmark).stream())
                .anyMatch(value -> value.status() == Status.DISPUTED);
    }

    private Optional<Millis> between(Reading reading) {
        return reading.time(landmarks.get(0))
                .flatMap(from ->
                        reading.time(landmarks.get(1)).filter(from::isBefore).map(to -> to.minus(from)));
    }

    private static Optional<Millis> corrected(Reading reading, QtCorrection correction) {
        var qt = reading.qt();
        var rr = reading.rr();
        return qt == null || rr == null || rr.nanos() <= 0
                ? Optional.empty()
                : Optional.of(correction.correctedMs(qt.toDouble(), rr.toDouble()))
                        .filter(ms -> ms <= Millis.LIMIT_MS)
                        .map(Millis::of);
    }
}
