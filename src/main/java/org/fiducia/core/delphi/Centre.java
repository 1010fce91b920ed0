package org.fiducia.core.delphi;

import java.util.Arrays;
import java.util.Collection;
import org.fiducia.core.ecg.Millis;
import org.jspecify.annotations.Nullable;

/** The median or mean of some marks. It is held as a fraction, so that comparing a mark with it never rounds. */
public final class Centre {
    private final long sumNanos;
    private final int count;

    private Centre(long sumNanos, int count) {
        this.sumNanos = sumNanos;
        this.count = count;
    }

    /** The centre of one or more times. */
    public static Centre of(CentreRule rule, Collection<Millis> times) {
        if (times.isEmpty() || times.size() > Protocol.LARGEST_PANEL) {
            throw new IllegalArgumentException("No centre for " + times.size() + " marks");
        }
        var nanos = new long[times.size()];
        long sum = 0;
        int count = 0;
        for (var time : times) {
            nanos[count++] = time.nanos();
            sum += time.nanos();
        }
        Arrays.sort(nanos);
        return switch (rule) {
            case MEAN -> new Centre(sum, count);
            case MEDIAN -> new Centre(nanos[(count - 1) / 2] + nanos[count / 2], 2);
        };
    }

    /** The centre, rounded to six decimals of a millisecond. */
    public Millis time() {
        return new Millis(Math.floorDiv(2 * sumNanos + count, 2L * count));
    }

    /** The time minus the centre. */
    public double deviationMs(Millis time) {
        return (time.nanos() * count - sumNanos) / (count * 1e6);
    }

    /** Whether the time is at most the threshold from the centre. */
    public boolean isWithin(Millis threshold, Millis time) {
        return Math.abs(time.nanos() * count - sumNanos) <= threshold.nanos() * count;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Centre centre && sumNanos == centre.sumNanos && count == centre.count;
    }

    @Override
    public int hashCode() {
        return 31 * Long.hashCode(sumNanos) + count;
    }

    @Override
    public String toString() {
        return time().toString();
    }
}
