package org.fiducia.platform.tasks;

import org.fiducia.core.Keyed;

/** How a mark came to lie where it does. */
public enum MarkMethod implements Keyed {
    POINTER,
    KEYBOARD,
    /** Where a tangent to the T wave meets the baseline. */
    TANGENT,
    /** A caliper that was placed beforehand, and left where it was. */
    CALIPER,
    /** Sent by a program that did not say. */
    API,
    IMPORTED
}
