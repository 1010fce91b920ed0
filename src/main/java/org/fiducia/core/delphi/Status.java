package org.fiducia.core.delphi;

import org.fiducia.core.Keyed;

/** The state of a landmark in the rounds. */
public enum Status implements Keyed {
    /** Marks are owed, and the centre is provisional. */
    PENDING,
    AGREED,
    /** The rounds ended without agreement. The value is still the centre. */
    DISPUTED,
    /** A coordinator gave a disputed landmark its value. */
    ADJUDICATED,
    UNMEASURABLE
}
