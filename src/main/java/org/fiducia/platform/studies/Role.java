package org.fiducia.platform.studies;

import org.fiducia.core.Keyed;

/** A person's role in one study. Each has only one, since whoever sees the marks cannot also referee. */
public enum Role implements Keyed {
    COORDINATOR,
    REFEREE,
    DEVELOPER
}
