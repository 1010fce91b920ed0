package org.fiducia.core.benchmark;

import org.fiducia.core.Keyed;

/** How an entry's rows were paired with the reference's. */
public enum Matching implements Keyed {
    /** By a Q-onset within 150 ms. */
    Q_ONSET,
    /** By record alone, because the entry or the reference has no Q-onsets. Only QT is scored. */
    RECORD
}
