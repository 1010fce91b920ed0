package org.fiducia.core.ecg;

import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * A time or a duration in milliseconds, exact to six decimals, so that {@code 1006.1 - 1000.1} is exactly 6. Further
 * digits are rounded; they come only from floating-point error or from a repeating fraction.
 */
public record Millis(long nanos) implements Comparable<Millis> {
    public static final Millis ZERO = new Millis(0);

    /** About 115 days: longer than any recording, and short enough that sums over a panel cannot overflow. */
    public static final long LIMIT_MS = 10_000_000_000L;

    private static final int DECIMALS = 6;
    private static final BigDecimal LIMIT = BigDecimal.valueOf(LIMIT_MS);
    private static final BigDecimal NEGLIGIBLE = new BigDecimal("1e-9");

    /** Throws {@link IllegalArgumentException} for a value past {@link #LIMIT_MS}. */
    public static Millis of(BigDecimal ms) {
        if (ms.abs().compareTo(LIMIT) > 0) {
            throw new IllegalArgumentException("A time cannot exceed " + LIMIT_MS + " ms");
        }
        // Rounding a number such as 1e-999999999 would take minutes.
        if (ms.abs().compareTo(NEGLIGIBLE) < 0) {
            return ZERO;
        }
        return new Millis(
                ms.setScale(DECIMALS, RoundingMode.HALF_EVEN).unscaledValue().longValueExact());
    }

    /** Throws {@link IllegalArgumentException} for a value that is not finite or is past {@link #LIMIT_MS}. */
    public static Millis of(double ms) {
        return of(BigDecimal.valueOf(ms));
    }

    public Millis plus(Millis other) {
        return new Millis(nanos + other.nanos);
    }

    public Millis minus(Millis other) {
        return new Millis(nanos - other.nanos);
    }

    public boolean isBefore(Millis other) {
        return nanos < other.nanos;
    }

    public double toDouble() {
        return nanos / 1e6;
    }

    /** In milliseconds, without trailing zeros. */
    public BigDecimal toDecimal() {
        var ms = BigDecimal.valueOf(nanos, DECIMALS).stripTrailingZeros();
        return ms.scale() < 0 ? ms.setScale(0) : ms;
    }

    @Override
    public int compareTo(Millis other) {
        return Long.compare(nanos, other.nanos);
    }

    /** As written in tables: {@code 1340} or {@code 1340.5}. */
    @Override
    public String toString() {
        return toDecimal().toPlainString();
    }
}
