package org.fiducia.core.benchmark;

import java.util.List;
import org.fiducia.core.Keyed;
import org.fiducia.core.delphi.Status;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.formats.entry.EntryRow;
import org.fiducia.core.formats.reference.ReferenceRow;
import org.jspecify.annotations.Nullable;

/** What is scored. */
public enum Measure implements Keyed {
    QT("QT"),
    Q_ONSET("Q-onset"),
    T_END("T-end");

    private final String label;

    Measure(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }

    @Nullable
    Millis of(EntryRow row) {
        return switch (this) {
            case QT -> row.qt();
            case Q_ONSET -> row.qOnset();
            case T_END -> row.tEnd();
        };
    }

    @Nullable
    Millis of(ReferenceRow row) {
        return this == QT ? row.qt() : row.time(landmarks().get(0)).orElse(null);
    }

    /** A QT is disputed if either of its ends is. */
    boolean isDisputed(ReferenceRow row) {
        return landmarks().stream()
                .flatMap(landmark -> row.value(landmark).stream())
                .anyMatch(value -> value.status() == Status.DISPUTED);
    }

    private List<Landmark> landmarks() {
        return switch (this) {
            case QT -> List.of(Landmark.Q_ONSET, Landmark.T_END);
            case Q_ONSET -> List.of(Landmark.Q_ONSET);
            case T_END -> List.of(Landmark.T_END);
        };
    }
}
