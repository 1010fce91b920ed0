package org.fiducia.core.formats.reference;

import org.fiducia.core.Keyed;

/** Something that a user of a reference row should know. */
public enum ReferenceFlag implements Keyed {
    /** At least half of the T-ends are the latest among all leads, the measuring lead showing no T wave. */
    GROUP_T_END,
    /** Marks beyond D2 were left out of a value. */
    OUTLIERS_DROPPED,
    /** The panel marked a landmark again after seeing programs' median, so programs may have influenced it. */
    PROGRAM_ROUND,
    /** The values are out of order, as those of different referees can be; an interval between them is left empty. */
    OUT_OF_ORDER
}
