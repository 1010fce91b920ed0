package org.fiducia.core.stats;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fiducia.core.delphi.BeatConsensus;
import org.fiducia.core.delphi.Mark;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.jspecify.annotations.Nullable;

/** A quantity on which the sources of a paired study are compared. */
public enum PairedQuantity {
    QT("QT", Interval.QT, null, null),
    QTC_BAZETT("QTc (Bazett)", Interval.QT, QtCorrection.BAZETT, Finding.LONG_QTC_BAZETT),
    QTC_FRIDERICIA("QTc (Fridericia)", Interval.QT, QtCorrection.FRIDERICIA, Finding.LONG_QTC_FRIDERICIA),
    PR("PR", Interval.PR, null, Finding.LONG_PR),
    QRS("QRS", Interval.QRS, null, Finding.WIDE_QRS),
    /** RR is measured in each source's signal. Referees do not mark it. */
    RR("RR", null, null, Finding.LONG_RR),
    TPEAK_TEND(Interval.TPEAK_TEND.label(), Interval.TPEAK_TEND, null, null);

    private final String label;
    private final @Nullable Interval interval;
    private final @Nullable QtCorrection correction;
    private final @Nullable Finding finding;

    PairedQuantity(
            String label, @Nullable Interval interval, @Nullable QtCorrection correction, @Nullable Finding finding) {
        this.label = label;
        this.interval = interval;
        this.correction = correction;
        this.finding = finding;
    }

    /** The quantities that can be computed in a study of these landmarks. */
    public static List<PairedQuantity> from(Collection<Landmark> landmarks) {
        var intervals = Interval.between(landmarks);
        return Stream.of(values())
                .filter(quantity -> quantity.interval == null || intervals.contains(quantity.interval))
                .toList();
    }

    public String label() {
        return label;
    }

    public boolean isMarked() {
        return interval != null;
    }

    public Optional<Finding> finding() {
        return Optional.ofNullable(finding);
    }

    Optional<Double> ofConsensus(BeatConsensus beat) {
        return of(beat, beat::value);
    }

    /** Uses the referee's marks of round 1, which were made before any feedback. */
    Optional<Double> ofReferee(BeatConsensus beat, String referee) {
        return of(
                beat,
                landmark -> beat.marks().marks().stream()
                        .filter(mark -> mark.round() == 1
                                && mark.landmark() == landmark
                                && mark.referee().equals(referee))
                        .findFirst()
                        .map(Mark::time));
    }

    private Optional<Double> of(BeatConsensus beat, Function<Landmark, Optional<Millis>> times) {
        var rrMs = Optional.ofNullable(beat.marks().rr()).map(Millis::toDouble);
        var between = interval;
        var corrected = correction;
        if (between == null) {
            return rrMs;
        }
        var ms = times.apply(between.from())
                .flatMap(start -> times.apply(between.to())
                        .filter(start::isBefore)
                        .map(end -> end.minus(start).toDouble()));
        return corrected == null ? ms : ms.flatMap(qt -> rrMs.map(rr -> corrected.correctedMs(qt, rr)));
    }
}
