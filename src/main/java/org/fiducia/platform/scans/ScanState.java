package org.fiducia.platform.scans;

import org.fiducia.core.Keyed;

/** The stage that a scan has reached, from upload to recording. */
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
