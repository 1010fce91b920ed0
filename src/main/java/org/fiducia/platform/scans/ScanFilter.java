package org.fiducia.platform.scans;

import org.fiducia.core.Keyed;

/** The lists in which a coordinator finds scans. */
public enum ScanFilter implements Keyed {
    REVIEW,
    DIGITIZING,
    FAILED,
    HEADERS,
    ACCEPTED,
    REJECTED
}
