package org.fiducia.core.delphi;

import org.fiducia.core.BadInputException;
import org.fiducia.core.ecg.Millis;

/** How far a mark may lie from the centre: a quorum must lie within {@code d1}, and every mark within {@code d2}. */
public record Tolerance(Millis d1, Millis d2) {
    public Tolerance {
        if (d1.nanos() <= 0) {
            throw new BadInputException("D1 must be more than 0 ms, not " + d1 + ".");
        }
        if (d2.isBefore(d1)) {
            throw new BadInputException("D2 (" + d2 + " ms) cannot be less than D1 (" + d1 + " ms).");
        }
    }

    public static Tolerance ofMs(double d1, double d2) {
        return new Tolerance(Millis.of(d1), Millis.of(d2));
    }
}
