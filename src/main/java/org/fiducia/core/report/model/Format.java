package org.fiducia.core.report.model;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** How a number is shown. */
public enum Format {
    COUNT(0),
    MS(2),
    /** Microvolts and decibels. */
    TENTHS(1),
    /** A correlation or a kappa. */
    COEFFICIENT(3),
    /** A value from 0 to 1, shown as a percentage. */
    SHARE(2);

    private final int decimals;

    Format(int decimals) {
        this.decimals = decimals;
    }

    /** The format for times that were rounded to this step. A step of 0 means no rounding. */
    public static Format ofStep(double stepMs) {
        return stepMs == 0 ? MS : stepMs < 1 ? TENTHS : COUNT;
    }

    public String text(double value) {
        var number = BigDecimal.valueOf(value).movePointRight(this == SHARE ? 2 : 0);
        return number.setScale(decimals, RoundingMode.HALF_UP).toPlainString() + (this == SHARE ? "%" : "");
    }

    /** The equivalent number format of a spreadsheet. */
    public String pattern() {
        return (decimals == 0 ? "0" : "0." + "0".repeat(decimals)) + (this == SHARE ? "%" : "");
    }
}
