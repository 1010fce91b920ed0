package org.fiducia.core.delineation;

import static org.fiducia.core.delineation.Trace.samples;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Puts the R peak at the same point of every complex. The peak is chosen once, on the median complex, and each beat is
 * matched to that: two tips of nearly equal height would otherwise take turns.
 */
final class PeakPlacement {
    private static final int REACH = samples(100);
    private static final int WIDTH = 2 * REACH + 1;
    private static final int LARGEST_SHIFT = samples(48);
    private static final int PEAK_REACH = samples(72);
    private static final int MOST_BEATS_IN_MEDIAN = 64;

    /** A complex that correlates less with the median one has another origin, and gets a peak of its own. */
    private static final double SAME_SHAPE = 0.7;

    /** An R wave smaller than this share of the Q or S wave is too faint to time, and the trough is taken. */
    private static final double SMALLEST_R_SHARE = 0.25;

    private final List<QrsBand> leads;
    private final List<double[]> medians;

    private PeakPlacement(List<QrsBand> leads, double[] middles) {
        this.leads = leads;
        medians = leads.stream().map(lead -> median(lead.band(), middles)).toList();
    }

    /** The R peaks, in fractional samples at {@link Trace#RATE_HZ}. */
    static double[] place(List<QrsBand> allLeads, int[] middles) {
        var leads = longestLeads(allLeads);
        var rough =
                new PeakPlacement(leads, Arrays.stream(middles).asDoubleStream().toArray());
        double[] matched = Arrays.stream(middles).mapToDouble(rough::match).toArray();
        double offset = peakOffset(median(leads.get(0).smooth(), matched));
        return IntStream.range(0, middles.length)
                .mapToDouble(
                        i -> Double.isNaN(matched[i] + offset) ? ownPeak(allLeads, middles[i]) : matched[i] + offset)
                .toArray();
    }

    /** On paper only the rhythm strip sees every beat, and the other leads would each pull their own beats aside. */
    private static List<QrsBand> longestLeads(List<QrsBand> leads) {
        int longest = leads.stream()
                .mapToInt(lead -> Series.presentCount(lead.band()))
                .max()
                .orElse(0);
        return leads.stream()
                .filter(lead -> Series.presentCount(lead.band()) >= 0.7 * longest)
                .sorted(preferred())
                .toList();
    }

    private static Comparator<QrsBand> preferred() {
        return Comparator.comparingDouble(
                lead -> -lead.trust() * (lead.trace().name().equals("II") ? 4 : 1));
    }

    private static double[] median(double[] signal, double[] centres) {
        int stride = 1 + centres.length / MOST_BEATS_IN_MEDIAN;
        var across = new double[(centres.length + stride - 1) / stride];
        var median = new double[WIDTH];
        for (int i = 0; i < WIDTH; i++) {
            for (int beat = 0; beat < across.length; beat++) {
                across[beat] = Series.at(signal, centres[beat * stride] - REACH + i);
            }
            median[i] = Series.median(across);
        }
        return median;
    }

    /** Where the median complex fits best; {@code NaN} where it does not fit. */
    private double match(int middle) {
        var fit = new double[2 * LARGEST_SHIFT + 1];
        Arrays.setAll(fit, shift -> correlation(middle + shift - LARGEST_SHIFT));
        int best = Series.indexOfMax(fit, 0, fit.length);
        return best >= 0 && fit[best] >= SAME_SHAPE
                ? middle + Series.refinePeak(fit, best) - LARGEST_SHIFT
                : Double.NaN;
    }

    private double correlation(int centre) {
        double product = 0;
        double ownPower = 0;
        double medianPower = 0;
        for (int index = 0; index < leads.size(); index++) {
            var lead = leads.get(index);
            double[] band = lead.band();
            double[] median = medians.get(index);
            double weight = lead.trust() / (lead.qrsMv() * lead.qrsMv());
            for (int i = Math.max(0, REACH - centre); i < Math.min(WIDTH, band.length + REACH - centre); i++) {
                double value = band[centre - REACH + i];
                if (!Double.isNaN(value + median[i])) {
                    product += weight * value * median[i];
                    ownPower += weight * value * value;
                    medianPower += weight * median[i] * median[i];
                }
            }
        }
        return product / Math.sqrt(ownPower * medianPower);
    }

    private static double ownPeak(List<QrsBand> leads, int middle) {
        return middle
                + leads.stream()
                        .sorted(preferred())
                        .mapToDouble(lead -> peakOffset(Series.window(lead.smooth(), middle - REACH, WIDTH)))
                        .filter(Double::isFinite)
                        .findFirst()
                        .orElse(0);
    }

    private static double peakOffset(double[] complex) {
        double level = Double.isNaN(complex[0]) ? Series.median(complex) : complex[0];
        double[] inverted = Arrays.stream(complex).map(value -> -value).toArray();
        int top = highestTip(complex);
        int bottom = highestTip(inverted);
        if (top >= 0 && (bottom < 0 || complex[top] - level >= SMALLEST_R_SHARE * (level - complex[bottom]))) {
            return Series.refinePeak(complex, top) - REACH;
        }
        return bottom < 0 ? Double.NaN : Series.refinePeak(inverted, bottom) - REACH;
    }

    private static int highestTip(double[] complex) {
        return IntStream.rangeClosed(REACH - PEAK_REACH, REACH + PEAK_REACH)
                .filter(i -> complex[i] > complex[i - 1] && complex[i] >= complex[i + 1])
                .reduce((best, i) -> complex[i] > complex[best] ? i : best)
                .orElse(-1);
    }
}
