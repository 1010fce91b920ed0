package org.fiducia.core.stats;

import org.fiducia.core.ecg.BeatId;

/** Pairs of measurements in ms, one pair for each beat: the value that is evaluated, and its reference. */
public final class Pairs {
    /** Two points always lie on a line. */
    private static final int MIN_PAIRS_FOR_CORRELATION = 3;

    /** A smaller SD is floating-point error. */
    private static final double MIN_SD_MS = 1e-7;

    private final Sample measured;
    private final Sample reference;

    private Pairs(Sample measured, Sample reference) {
        this.measured = measured;
        this.reference = reference;
    }

    /** Collects pairs, beat by beat. */
    public static final class Builder {
        private final Sample.Builder measured = new Sample.Builder();
        private final Sample.Builder reference = new Sample.Builder();

        public void add(BeatId beat, double measuredMs, double referenceMs) {
            measured.add(beat, measuredMs);
            reference.add(beat, referenceMs);
        }

        public Pairs build() {
            return new Pairs(measured.build(), reference.build());
        }
    }

    public int size() {
        return measured.size();
    }

    public Sample measured() {
        return measured;
    }

    public Sample reference() {
        return reference;
    }

    /** Measured minus reference. */
    public Sample differences() {
        return measured.combined(reference, (one, other) -> one - other);
    }

    /** The mean of each pair, which is the horizontal axis of a Bland-Altman plot. */
    public Sample means() {
        return measured.combined(reference, (one, other) -> (one + other) / 2);
    }

    /** Pearson's r. */
    public Figure<Double> correlation() {
        return Figure.from(size(), MIN_PAIRS_FOR_CORRELATION, () -> this).flatMap(Pairs::pearson);
    }

    /** The least-squares slope of measured minus reference on the reference. */
    public Figure<Double> slopeOfDifference() {
        return Figure.from(
                        size(),
                        MIN_PAIRS_FOR_CORRELATION,
                        () -> reference.sd().known().orElseThrow())
                .flatMap(sd -> {
                    double mean = reference.mean().known().orElseThrow();
                    return sd < MIN_SD_MS
                            ? Figure.missing("the values do not vary")
                            : differences()
                                    .combined(reference, (error, value) -> error * (value - mean))
                                    .mean()
                                    .map(product -> product * size() / (size() - 1) / (sd * sd));
                });
    }

    private Figure<Double> pearson() {
        double sdMeasured = measured.sd().known().orElseThrow();
        double sdReference = reference.sd().known().orElseThrow();
        if (Math.min(sdMeasured, sdReference) < MIN_SD_MS) {
            return Figure.missing("the values do not vary");
        }
        double meanMeasured = measured.mean().known().orElseThrow();
        double meanReference = reference.mean().known().orElseThrow();
        return measured.combined(reference, (one, other) -> (one - meanMeasured) * (other - meanReference))
                .mean()
                .map(product -> product * size() / (size() - 1) / sdMeasured / sdReference)
                .map(r -> Math.max(-1, Math.min(1, r)));
    }
}
