package org.fiducia.core.ecg;

import java.util.Comparator;

/** A chosen heartbeat: its record's name and its number there, from 1. */
public record BeatId(String record, int beat) implements Comparable<BeatId> {
    private static final Comparator<BeatId> ORDER =
            Comparator.comparing(BeatId::record).thenComparingInt(BeatId::beat);

    @Override
    public int compareTo(BeatId other) {
        return ORDER.compare(this, other);
    }

    /** The form that messages use, such as {@code s0010_re, beat 2}. */
    @Override
    public String toString() {
        return record + ", beat " + beat;
    }
}
