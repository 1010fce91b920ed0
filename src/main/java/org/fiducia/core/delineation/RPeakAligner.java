package org.fiducia.core.delineation;

import static org.fiducia.core.delineation.PreprocessedLead.samples;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.fiducia.core.numeric.ArrayMath;

/**
 * Places the R peak at the same point of every complex. The peak is chosen once, on the median complex, and each beat
 * is aligned with that. Otherwise the choice would alternate between two peaks of nearly equal height.
 */
final class RPeakAligner {

    /** Complexes are compared within this time of their centres, which covers a wide QRS. */
    private static final int QRS_RADIUS_MS = 100;

    private static final int RADIUS_SAMPLES = samples(QRS_RADIUS_MS);
    private static final int WINDOW_SAMPLES = 2 * RADIUS_SAMPLES + 1;

    /** The detector's position can be off by up to about half a QRS. */
    private static final double MAX_SHIFT_MS = 48;

    /** The R peak lies within this time of the complex's centre; further out are the P wave and the ST segment. */
    private static final double PEAK_SEARCH_RADIUS_MS = 72;

    /** Limits the running time on long recordings. */
    private static final int MAX_BEATS_IN_MEDIAN = 64;

    /** A complex that correlates less with the median one has another origin, and gets its own peak. */
    private static final double MIN_CORRELATION = 0.7;

    /** An R wave below this fraction of the Q or S wave is too small to time, so the trough is used. */
    private static final double MIN_R_HEIGHT_FRACTION = 0.25;

    /** Of the longest lead. It selects the rhythm strips of a page, whose other leads cover half or a quarter. */
    private static final double MIN_LEAD_LENGTH_FRACTION = 0.7;

    /** Lead II is the conventional lead for R peaks, so another is used only if it is this many times as reliable. */
    private static final int LEAD_II_PREFERENCE_RATIO = 4;

    private final List<QrsBandLead> leads;
    private final List<double[]> medians;

    private RPeakAligner(List<QrsBandLead> leads, double[] detections) {
        this.leads = leads;
        medians = leads.stream().map(lead -> median(lead.band(), detections)).toList();
    }

    /** Returns the R peaks, in fractional samples at {@link PreprocessedLead#RATE_HZ}. */
    static double[] place(List<QrsBandLead> allLeads, int[] detections) {
        var leads = longestLeads(allLeads);
        var rough = new RPeakAligner(
                leads, Arrays.stream(detections).asDoubleStream().toArray());
        double[] matched =
                Arrays.stream(detections).mapToDouble(rough::alignWithMedian).toArray();
        double offset = peakOffset(median(leads.get(0).smoothed(), matched));
        return IntStream.range(0, detections.length)
                .mapToDouble(
                        i -> Double.isNaN(matched[i] + offset) ? ownPeak(allLeads, detections[i]) : matched[i] + offset)
                .toArray();
    }

    /** On paper only the rhythm strips show every beat. The short leads would each bias the beats that they show. */
    private static List<QrsBandLead> longestLeads(List<QrsBandLead> leads) {
        int longest = leads.stream()
                .mapToInt(lead -> GappedSamples.presentCount(lead.band()))
                .max()
                .orElse(0);
        return leads.stream()
                .filter(lead -> GappedSamples.presentCount(lead.band()) >= MIN_LEAD_LENGTH_FRACTION * longest)
                .sorted(preferred())
                .toList();
    }

    private static Comparator<QrsBandLead> preferred() {
        return Comparator.comparingDouble(
                lead -> -lead.reliability() * (lead.preprocessed().name().equals("II") ? LEAD_II_PREFERENCE_RATIO : 1));
    }

    private static double[] median(double[] signal, double[] centres) {
        int stride = 1 + centres.length / MAX_BEATS_IN_MEDIAN;
        var values = new double[(centres.length + stride - 1) / stride];
        var median = new double[WINDOW_SAMPLES];
        for (int i = 0; i < WINDOW_SAMPLES; i++) {
            for (int beat = 0; beat < values.length; beat++) {
                values[beat] = GappedSamples.interpolate(signal, centres[beat * stride] - RADIUS_SAMPLES + i);
            }
            median[i] = ArrayMath.median(values);
        }
        return median;
    }

    /** Returns where the median complex fits best, or {@code NaN} if it does not fit. */
    private double alignWithMedian(int detection) {
        var fit = new double[2 * samples(MAX_SHIFT_MS) + 1];
        Arrays.setAll(fit, shift -> correlation(detection + shift - samples(MAX_SHIFT_MS)));
        int best = GappedSamples.indexOfMax(fit, 0, fit.length);
        return best >= 0 && fit[best] >= MIN_CORRELATION
                ? detection + GappedSamples.refinePeak(fit, best) - samples(MAX_SHIFT_MS)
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
            double weight = lead.reliability() / (lead.qrsMv() * lead.qrsMv());
            for (int i = Math.max(0, RADIUS_SAMPLES - centre);
                    i < Math.min(WINDOW_SAMPLES, band.length + RADIUS_SAMPLES - centre);
                    i++) {
                double value = band[centre - RADIUS_SAMPLES + i];
                if (!Double.isNaN(value + median[i])) {
                    product += weight * value * median[i];
                    ownPower += weight * value * value;
                    medianPower += weight * median[i] * median[i];
                }
            }
        }
        return product / Math.sqrt(ownPower * medianPower);
    }

    private static double ownPeak(List<QrsBandLead> leads, int detection) {
        return detection
                + leads.stream()
                        .sorted(preferred())
                        .mapToDouble(lead -> peakOffset(
                                GappedSamples.window(lead.smoothed(), detection - RADIUS_SAMPLES, WINDOW_SAMPLES)))
                        .filter(Double::isFinite)
                        .findFirst()
                        .orElse(0);
    }

    private static double peakOffset(double[] complex) {
        double level = Double.isNaN(complex[0]) ? ArrayMath.median(complex) : complex[0];
        double[] inverted = Arrays.stream(complex).map(value -> -value).toArray();
        int top = highestPeak(complex);
        int bottom = highestPeak(inverted);
        if (top >= 0 && (bottom < 0 || complex[top] - level >= MIN_R_HEIGHT_FRACTION * (level - complex[bottom]))) {
            return GappedSamples.refinePeak(complex, top) - RADIUS_SAMPLES;
        }
        return bottom < 0 ? Double.NaN : GappedSamples.refinePeak(inverted, bottom) - RADIUS_SAMPLES;
    }

    private static int highestPeak(double[] complex) {
        return IntStream.rangeClosed(
                        RADIUS_SAMPLES - samples(PEAK_SEARCH_RADIUS_MS),
                        RADIUS_SAMPLES + samples(PEAK_SEARCH_RADIUS_MS))
                .filter(i -> complex[i] > complex[i - 1] && complex[i] >= complex[i + 1])
                .reduce((best, i) -> complex[i] > complex[best] ? i : best)
                .orElse(-1);
    }
}
