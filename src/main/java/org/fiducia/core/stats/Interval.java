package org.fiducia.core.stats;

import static org.fiducia.core.ecg.Landmark.P_END;
import static org.fiducia.core.ecg.Landmark.P_ONSET;
import static org.fiducia.core.ecg.Landmark.QRS_END;
import static org.fiducia.core.ecg.Landmark.Q_ONSET;
import static org.fiducia.core.ecg.Landmark.T_END;
import static org.fiducia.core.ecg.Landmark.T_PEAK;

import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.fiducia.core.ecg.Landmark;

/** A duration between two landmarks. This is the only declaration of them: tables, reports and pages follow from it. */
public enum Interval {
    QT("QT", "qt", Q_ONSET, T_END),
    PR("PR", "pr", P_ONSET, Q_ONSET),
    QRS("QRS", "qrs", Q_ONSET, QRS_END),
    P_DURATION("P duration", "p_duration", P_ONSET, P_END),
    TPEAK_TEND("Tpeak-Tend", "tpeak_tend", T_PEAK, T_END);

    private final String label;
    private final String key;
    private final Landmark from;
    private final Landmark to;

    Interval(String label, String key, Landmark from, Landmark to) {
        this.label = label;
        this.key = key;
        this.from = from;
        this.to = to;
    }

    /** The intervals whose two ends are both among these landmarks. */
    public static List<Interval> between(Collection<Landmark> landmarks) {
        return Stream.of(values())
                .filter(interval -> landmarks.contains(interval.from) && landmarks.contains(interval.to))
                .toList();
    }

    public String label() {
        return label;
    }

    public String key() {
        return key;
    }

    /** The column or field that holds its length, such as {@code qt_ms}. */
    public String column() {
        return key + "_ms";
    }

    public Landmark from() {
        return from;
    }

    public Landmark to() {
        return to;
    }
}
