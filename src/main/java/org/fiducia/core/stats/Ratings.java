package org.fiducia.core.stats;

import java.util.Arrays;
import java.util.List;
import org.fiducia.core.ecg.BeatId;

/** Some beats, each measured by every one of some raters. */
public final class Ratings {
    private final List<String> raters;
    private final List<BeatId> beats;
    private final double[][] ms;

    Ratings(List<String> raters, List<BeatId> beats, double[][] ms) {
        this.raters = raters;
        this.beats = beats;
        this.ms = ms;
    }

    /** The two sides of some pairs as two raters, such as a digitized ECG and its original. */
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
