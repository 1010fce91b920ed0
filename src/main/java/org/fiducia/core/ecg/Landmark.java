package org.fiducia.core.ecg;

import org.fiducia.core.Keyed;

/** A point of a heartbeat that can be marked, in the order in which they occur. */
public enum Landmark implements Keyed {
    P_ONSET("P-onset"),
    P_END("P-end"),
    Q_ONSET("Q-onset"),
    QRS_END("QRS-end"),
    T_END("T-end");

    private final String label;

    Landmark(String label) {
        this.label = label;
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
