package org.fiducia.core.delphi;

import org.fiducia.core.Keyed;

/** How marks are treated that still lie beyond D2 after the last round. The landmark is disputed either way. */
public enum LastOutliers implements Keyed {
    KEPT,
    /** Left out of the value, if a quorum of marks remains. */
    DROPPED
}
