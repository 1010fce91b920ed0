package org.fiducia.platform.scans;

import org.fiducia.core.Keyed;

/** Where a scan stands on its way to being a recording. */
public enum ScanState implements Keyed {
    WAITING,
    RUNNING,
    FAILED,
    CANCELLED,
    REVIEW,
    ACCEPTED,
    REJECTED;

    /** Whether a job is still to digitize it. */
    public boolean isQueued() {
        return this == WAITING || this == RUNNING;
    }
}
