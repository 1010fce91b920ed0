package org.fiducia.platform.beats;

import org.fiducia.core.delphi.Status;
import org.jspecify.annotations.Nullable;

/** Which beats a list shows: those whose record's name contains a text, and that have a status if one is given. */
public record BeatFilter(String text, @Nullable Status status) {
    public static final BeatFilter ALL = new BeatFilter("", null);
}
