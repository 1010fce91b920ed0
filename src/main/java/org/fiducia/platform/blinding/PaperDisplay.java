package org.fiducia.platform.blinding;

import org.fiducia.core.Keyed;

/** What a referee can see of the paper behind a beat. */
public enum PaperDisplay implements Keyed {
    NONE,
    /** They can lay it under the trace. */
    UNDER,
    /** It is the paper that they mark, and there is no trace. */
    ONLY
}
