package org.fiducia.platform.scans;

import org.fiducia.core.paper.text.Header;
import org.jspecify.annotations.Nullable;

/**
 * Published within the transaction that stores a scan's tracing.
 *
 * @param headerAsked whether the settings asked for the header to be read
 * @param header null where none was read
 */
public record ScanTraced(
        long scanId, boolean headerAsked, @Nullable Header header) {
    /** Leaves out the header, which identifies the patient. */
    @Override
    public String toString() {
        return "scan " + scanId + " traced";
    }
}
