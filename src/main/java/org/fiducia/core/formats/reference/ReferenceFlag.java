package org.fiducia.core.formats.reference;

import org.fiducia.core.Keyed;

/** A caveat on a row of the reference. */
public enum ReferenceFlag implements Keyed {
    /** At least half of the T-ends are the latest among all leads, because the measuring lead shows no T wave. */
    GROUP_T_END,
    /** Marks beyond D2 were left out of a value. */
    OUTLIERS_DROPPED,
    /** The panel marked a landmark again after seeing programs' median, so programs may have influenced it. */
    PROGRAM_ROUND,
    /**
     * The values are out of order, which can happen as they come from different referees. An interval between them is
     * empty.
     */
    OUT_OF_ORDER
}
