package org.fiducia.platform.studies;

import org.fiducia.core.Keyed;

/** How a referee's marks arrive. */
public enum RefereeKind implements Keyed {
    /** They sign in and mark. */
    LOGIN,
    /** They marked elsewhere, and a coordinator imports the table. */
    IMPORTED,
    /** A program stands in for a person. */
    SIMULATED
}
