package org.fiducia.core.stats;

import java.util.Arrays;
import java.util.List;
import org.fiducia.core.ecg.BeatId;

/** A complete table of measurements: every rater has a value for every beat. */
public final class Ratings {
    private final List<String> raters;
    private final List<BeatId> beats;
    private final double[][] ms;

    Ratings(List<String> raters, List<BeatId> beats, double[][] ms) {
        this.raters = raters;
        this.beats = beats;
        this.ms = ms;
    }

    /** Treats the two sides of the pairs as two raters, such as a digitized ECG and its original. */
    public static Ratings of(Pairs pairs) {
        var ms = new double[pairs.size()][];
        Arrays.setAll(ms, i ->
                new double[] {pairs.measured().value(i), pairs.reference().value(i)});
        return new Ratings(List.of("measured", "reference"), pairs.measured().beats(), ms);
    }

    public List<String> raters() {
        return raters;
    }

    public List<BeatId> beats() {
        return beats;
    }

    double ms(int beat, int rater) {
        return ms[beat][rater];
    }
}
