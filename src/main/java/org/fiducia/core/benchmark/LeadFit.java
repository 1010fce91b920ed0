package org.fiducia.core.benchmark;

import java.util.stream.Stream;
import org.fiducia.core.Keyed;
import org.fiducia.core.formats.fields.JsonObject;

/**
 * The comparison of one lead with its original, sample by sample, after the best shift in time. Paper does not show the
 * zero level, so each signal's median is subtracted.
 *
 * @param shiftMs added to the signal's time to get the original's
 * @param offsetUv the digitized median minus the original one, which the other figures leave out
 * @param meanUv the mean of digitized minus original; the median and the RMS are of the same differences
 * @param slope the least-squares slope of the digitized samples on the original ones
 * @param snrDb the original's variance divided by that of the difference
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
