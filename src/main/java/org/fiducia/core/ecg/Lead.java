package org.fiducia.core.ecg;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One signal of a recording, in millivolts, with {@code NaN} where there is no sample. Immutable. */
public final class Lead {
    private final String name;
    private final double[] millivolts;

    /** Accepts the name in any usual spelling; see {@link LeadNames#standard}. */
    public Lead(String name, double[] millivolts) {
        this(name, millivolts, 0, millivolts.length);
    }

    private Lead(String name, double[] millivolts, int from, int to) {
        this.name = LeadNames.standard(name);
        this.millivolts = Arrays.copyOfRange(millivolts, from, to);
    }

    public String name() {
        return name;
    }

    public int sampleCount() {
        return millivolts.length;
    }

    public double millivoltsAt(int sample) {
        return millivolts[sample];
    }

    /** A copy of the samples. */
    public double[] millivolts() {
        return millivolts.clone();
    }

    Lead slice(int fromSample, int toSample) {
        return new Lead(name, millivolts, fromSample, toSample);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Lead lead && name.equals(lead.name) && Arrays.equals(millivolts, lead.millivolts);
    }

    @Override
    public int hashCode() {
        return 31 * name.hashCode() + Arrays.hashCode(millivolts);
    }

    @Override
    public String toString() {
        return name + " (" + millivolts.length + " samples)";
    }
}
