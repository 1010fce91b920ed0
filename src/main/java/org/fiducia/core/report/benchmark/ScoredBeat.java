package org.fiducia.core.report.benchmark;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fiducia.core.benchmark.Benchmark;
import org.fiducia.core.benchmark.Measure;
import org.fiducia.core.benchmark.Measurements;
import org.fiducia.core.benchmark.Reading;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.formats.reference.ReferenceFlag;
import org.fiducia.core.formats.reference.ReferenceRow;
import org.jspecify.annotations.Nullable;

/** A beat of the reference, with the entry's measurement of it if there is one. */
public record ScoredBeat(ReferenceRow row, Measurements.@Nullable Beat measured) {
    public static List<ScoredBeat> all(Benchmark benchmark) {
        var measured = benchmark.measured().byBeat();
        return benchmark.reference().rows().stream()
                .map(row -> new ScoredBeat(row, measured.get(row.id())))
                .toList();
    }

    public BeatId id() {
        return row.id();
    }

    public Optional<Reading> entry() {
        return Optional.ofNullable(measured).map(Measurements.Beat::entry);
    }

    public Optional<Reading> original() {
        return Optional.ofNullable(measured).map(Measurements.Beat::original);
    }

    Optional<Double> qtErrorMs() {
        return entryMinus(Optional.ofNullable(row.qt()));
    }

    Optional<Double> digitizingErrorMs() {
        return entryMinus(original().map(Reading::qt));
    }

    public String remarks() {
        var remarks = new ArrayList<String>();
        if (Measure.QT.isDisputed(row)) {
            remarks.add("disputed");
        }
        if (row.flags().contains(ReferenceFlag.GROUP_T_END)) {
            remarks.add("group T-end");
        }
        if (measured != null && measured.lowTWave()) {
            remarks.add("T wave under 100 µV");
        }
        return String.join(", ", remarks);
    }

    private Optional<Double> entryMinus(Optional<Millis> qt) {
        return entry().map(Reading::qt)
                .flatMap(own -> qt.map(other -> own.minus(other).toDouble()));
    }
}
