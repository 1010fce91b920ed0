package org.fiducia.core.ecg;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** A point of a heartbeat that can be marked, in the order in which they occur. */
public enum Landmark {
    P_ONSET("P-onset"),
    P_END("P-end"),
    Q_ONSET("Q-onset"),
    QRS_END("QRS-end"),
    T_END("T-end");

    private final String label;

    Landmark(String label) {
        this.label = label;
    }

    public static Optional<Landmark> ofKey(String key) {
        return Arrays.stream(values()).filter(each -> each.key().equals(key)).findFirst();
    }

    /** Its name in tables and JSON, such as {@code q_onset}. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The column or field that holds its time, such as {@code q_onset_ms}. */
    public String column() {
        return key() + "_ms";
    }

    /** Its name for people, such as {@code Q-onset}. */
    public String label() {
        return label;
    }
}
