package org.fiducia.core.benchmark;

import java.util.stream.Stream;
import org.fiducia.core.Keyed;
import org.fiducia.core.formats.fields.JsonObject;

/**
 * One lead of a signal against its original, sample by sample, after the shift in time that fits best. Paper does not show
 * where zero is, so each is taken about its own median.
 *
 * @param shiftMs added to the signal's time to get the original's
 * @param offsetUv the digitized median minus the original one, which the other figures leave out
 * @param meanUv of digitized minus original, as are the median and the RMS
 * @param slope of the digitized on the original, by least squares
 * @param snrDb the original's variance over that of the difference
 */
public record LeadFit(
        String record,
        String lead,
        double shiftMs,
        double offsetUv,
        double meanUv,
        double medianUv,
        double rmsUv,
        double slope,
        double correlation,
        double snrDb) {
    /** What a perfect copy gets. */
    static final double MAX_SNR_DB = 100;

    /** The figures that are averaged over leads. */
    public enum Quantity implements Keyed {
        MEAN_UV,
        MEDIAN_UV,
        RMS_UV,
        SLOPE,
        CORRELATION,
        SNR_DB,
        OFFSET_UV;

        public double of(LeadFit fit) {
            return switch (this) {
                case MEAN_UV -> fit.meanUv;
                case MEDIAN_UV -> fit.medianUv;
                case RMS_UV -> fit.rmsUv;
                case OFFSET_UV -> fit.offsetUv;
                case SLOPE -> fit.slope;
                case CORRELATION -> fit.correlation;
                case SNR_DB -> fit.snrDb;
            };
        }
    }

    JsonObject json() {
        var json = JsonObject.of("record", record).and("lead", lead).and("shift_ms", shiftMs);
        Stream.of(Quantity.values()).forEach(quantity -> json.and(quantity.key(), quantity.of(this)));
        return json;
    }
}
