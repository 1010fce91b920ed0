package org.fiducia.core.delphi;

import org.fiducia.core.Keyed;

/** What a referee is shown, once, before marking again. */
public enum FeedbackKind implements Keyed {
    NONE,
    /** The centre, and the leftmost and rightmost marks. */
    PANEL,
    /** Only the centre of the other referees' marks. */
    OTHERS,
    /** Only the median of the chosen programs' marks. */
    PROGRAMS
}
