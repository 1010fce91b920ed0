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
    /** The lengths of the beats' intervals. They count only if they fit one speed far better than the others. */
    WAVES,
    /** The relations between the limb leads, or the match of a rhythm strip with a short lead. */
    LEADS,
    /** The page has no conclusive evidence, so the likeliest value is used. */
    ASSUMED;

    @JsonValue
    @Override
    public String key() {
        return Keyed.super.key();
    }
}
