package org.fiducia.core.stats;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fiducia.core.ecg.BeatId;

/**
 * A sample counted in bins of equal width, centred on zero. The two outermost bins also count all values beyond them.
 */
public record Histogram(double binWidth, List<Bin> bins) {
    private static final int MAX_BINS_PER_SIDE = 16;
    private static final List<Integer> ROUND_WIDTHS = List.of(1, 2, 5);

    public Histogram {
        bins = List.copyOf(bins);
    }

    /**
     * A bin, from half a width below its centre (included) to half a width above. The beat farthest from zero is first.
     */
    public record Bin(double centre, List<BeatId> beats) {}

    /** Counts the sample in bins of a round width that extend at least {@code reach} to either side of zero. */
    public static Histogram of(Sample sample, double reach) {
        double width = roundWidth(reach / MAX_BINS_PER_SIDE);
        int side = (int) Math.max(1, Math.ceil(reach / width));
        var beats = Stream.generate(() -> new ArrayList<BeatId>())
                .limit(2L * side + 1)
                .toList();
        var farthest = new double[beats.size()];
        for (int i = 0; i < sample.size(); i++) {
            int bin = side + (int) Math.max(-side, Math.min(side, Math.round(sample.value(i) / width)));
            beats.get(bin).add(sample.beats().get(i));
            if (Math.abs(sample.value(i)) > farthest[bin]) {
                farthest[bin] = Math.abs(sample.value(i));
                Collections.swap(beats.get(bin), 0, beats.get(bin).size() - 1);
            }
        }
        return new Histogram(
                width,
                IntStream.range(0, beats.size())
                        .mapToObj(bin -> new Bin((bin - side) * width, Collections.unmodifiableList(beats.get(bin))))
                        .toList());
    }

    private static double roundWidth(double least) {
        for (double power = 1; ; power *= 10) {
            for (int width : ROUND_WIDTHS) {
                if (width * power >= least) {
                    return width * power;
                }
            }
        }
    }
}
