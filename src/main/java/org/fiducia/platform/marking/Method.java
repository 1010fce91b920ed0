package org.fiducia.platform.marking;

import org.fiducia.core.Keyed;

/** How a mark came to lie where it does. */
public enum Method implements Keyed {
    POINTER,
    KEYBOARD,
    /** Where a tangent to the T wave meets the baseline. */
    TANGENT,
    /** Sent by a program that did not say. */
    API,
    IMPORTED
}
