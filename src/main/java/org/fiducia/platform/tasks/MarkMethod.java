package org.fiducia.platform.tasks;

import org.fiducia.core.Keyed;

/** How a mark was placed. */
public enum MarkMethod implements Keyed {
    POINTER,
    KEYBOARD,
    /** Where a tangent to the T wave meets the baseline. */
    TANGENT,
    /** A caliper that was placed beforehand, and left where it was. */
    CALIPER,
    /** It was sent by a program that named no method. */
    API,
    IMPORTED
}
