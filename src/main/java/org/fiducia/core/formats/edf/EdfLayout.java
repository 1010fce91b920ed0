package org.fiducia.core.formats.edf;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.fiducia.core.formats.channel.FileFormatException;
import org.fiducia.core.formats.channel.Gains.Gain;

/** Chooses the numbers of a header so that each is exact in its field of eight characters. */
final class EdfLayout {
    private static final int FIELD_WIDTH = 8;
    private static final double MAX_RELATIVE_ERROR = 1e-12;
    private static final int MAX_RECORD_SECONDS = 100;

    /** Records of a fraction of a second would be mostly annotations. */
    private static final int MAX_RECORDS_PER_SECOND = 10;

    /** The digital and the physical maximum. The minima are their negatives. */
    record AmplitudeRange(int digital, String millivolts) {
        double stepsPerMillivolt() {
            return digital / Double.parseDouble(millivolts);
        }
    }

    private EdfLayout() {}

    /** About one second of samples. If possible it divides the recording's length, so that no padding is needed. */
    static int samplesPerRecord(double rateHz, long sampleCount) {
        int second = (int) Math.ceil(rateHz);
        for (int samples = second; samples >= Math.max(1, second / MAX_RECORDS_PER_SECOND); samples--) {
            if (sampleCount % samples == 0 && error(samples / rateHz, FIELD_WIDTH) < MAX_RELATIVE_ERROR) {
                return samples;
            }
        }
        for (int samples = second; samples <= MAX_RECORD_SECONDS * second; samples++) {
            if (error(samples / rateHz, FIELD_WIDTH) < MAX_RELATIVE_ERROR) {
                return samples;
            }
        }
        return second;
    }

    static String seconds(double seconds) {
        return text(seconds, FIELD_WIDTH);
    }

    /** One character is left for the minimum's sign. */
    static AmplitudeRange range(Gain gain) {
        double steps = gain.stepsPerMillivolt();
        int needed = (int) Math.max(1, Math.round(gain.peakMillivolts() * steps));
        int best = Short.MAX_VALUE;
        for (int digital = best;
                digital >= needed && error(best / steps, FIELD_WIDTH - 1) >= MAX_RELATIVE_ERROR;
                digital--) {
            if (error(digital / steps, FIELD_WIDTH - 1) < error(best / steps, FIELD_WIDTH - 1)) {
                best = digital;
            }
        }
        return new AmplitudeRange(best, text(best / steps, FIELD_WIDTH - 1));
    }

    private static double error(double value, int width) {
        double scale = Math.pow(10, decimals(value, width));
        return Math.abs(Math.rint(value * scale) / scale / value - 1);
    }

    private static String text(double value, int width) {
        var text = BigDecimal.valueOf(value)
                .setScale(decimals(value, width), RoundingMode.HALF_EVEN)
                .stripTrailingZeros()
                .toPlainString();
        FileFormatException.require(
                text.length() <= width && !text.equals("0"), "its samples are too large or too small for EDF");
        return text;
    }

    private static int decimals(double value, int width) {
        return Math.max(0, width - 1 - Long.toString((long) value).length());
    }
}
