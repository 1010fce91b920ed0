package org.fiducia.core.delphi;

import org.fiducia.core.Keyed;

/** Where a landmark stands. */
public enum Status implements Keyed {
    /** Marks are owed, and the centre is provisional. */
    PENDING,
    AGREED,
    /** The rounds ended without agreement; the centre stays its value. */
    DISPUTED,
    /** A coordinator gave a disputed landmark its value. */
    ADJUDICATED,
    UNMEASURABLE
}
