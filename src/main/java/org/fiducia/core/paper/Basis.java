package org.fiducia.core.paper;

import com.fasterxml.jackson.annotation.JsonValue;
import org.fiducia.core.Keyed;

/** What a fact about a page rests on. */
public enum Basis implements Keyed {
    /** The settings. */
    GIVEN,
    GRID,
    /** Words printed on the page. */
    TEXT,
    PULSE,
    /** The sizes of the waves, which is a guess that an unusual heart can mislead. */
    WAVES,
    /** The laws that bind the limb leads, or the likeness of a rhythm strip to a short lead. */
    LEADS,
    /** Nothing on the page: it is only what is usual. */
    ASSUMED;

    @JsonValue
    @Override
    public String key() {
        return Keyed.super.key();
    }
}
