package org.fiducia.core.paper;

import com.fasterxml.jackson.annotation.JsonValue;
import org.fiducia.core.Keyed;

/** The evidence for a fact about a page. */
public enum Basis implements Keyed {
    /** It was given in the settings. */
    GIVEN,
    GRID,
    /** Words printed on the page. */
    TEXT,
    PULSE,
    /** The lengths of the beats' intervals. An unusual ECG can make this estimate wrong. */
    WAVES,
    /** The relations between the limb leads, or the match of a rhythm strip with a short lead. */
    LEADS,
    /** There is no evidence on the page, so the most common value is used. */
    ASSUMED;

    @JsonValue
    @Override
    public String key() {
        return Keyed.super.key();
    }
}
