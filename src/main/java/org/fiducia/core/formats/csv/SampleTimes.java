package org.fiducia.core.formats.csv;

import java.io.IOException;
import java.util.Arrays;
import org.fiducia.core.formats.channel.FileFormatException;
import org.fiducia.core.formats.channel.Gaps;
import org.fiducia.core.formats.channel.SignalLimits;
import org.fiducia.core.formats.channel.TextNumbers;

/**
 * Fits an even sampling rate to a column of rising times, which may be rounded and may skip rows. Times are in any
 * unit.
 */
final class SampleTimes {
    private static final int ROWS_PER_BLOCK = 1 << 13;

    /** Times that are rounded to nearly a whole sampling interval still lie this near to their true value. */
    private static final double MAX_DRIFT_SAMPLES = 0.55;

    /** If a larger share of the steps looks long, the cause is rounding and not missing rows. */
    private static final double MAX_SKIP_SHARE = 0.1;

    /** A mistyped last time must not become hours of gap. */
    private static final int MAX_SAMPLES_PER_ROW = 20;

    /** A step of up to this many median steps is one rounded step. A skipped row makes a step twice as long. */
    private static final double MAX_SINGLE_STEP_RATIO = 1.6;

    private final RowBuffer rows;
    private final double start;
    private final double span;
    private double typicalStep;
    private long steps;
    private long skips;
    private double drift;
    private double driftTime;

    private interface RowConsumer {
        void accept(long sample, double[][] block, int row);
    }

    /** The buffer's first column holds the times. */
    SampleTimes(RowBuffer rows) throws IOException {
        FileFormatException.require(rows.rowCount() > 1, "a signal needs two rows or more");
        this.rows = rows;
        start = rows.columns(0, 1)[0][0];
        span = rows.columns(rows.rowCount() - 1, 1)[0][0] - start;
        typicalStep = typicalStep(rows.columns(0, (int) Math.min(ROWS_PER_BLOCK, rows.rowCount()))[0]);
        FileFormatException.require(
                span / typicalStep < (double) MAX_SAMPLES_PER_ROW * rows.rowCount(),
                "its times leave most of the recording empty");
        countSteps();
        if (skips > 1 && skips > MAX_SKIP_SHARE * rows.rowCount()) {
            typicalStep = Double.POSITIVE_INFINITY;
            countSteps();
        }
        forEachRow((sample, block, row) -> {
            double off = Math.abs(block[0][row] - start - span * sample / steps);
            driftTime = off > drift ? block[0][row] : driftTime;
            drift = Math.max(drift, off);
        });
        if (drift > MAX_DRIFT_SAMPLES * span / steps) {
            throw new FileFormatException(
                    "its times are not evenly spaced, and are most uneven near " + TextNumbers.format(driftTime));
        }
    }

    double start() {
        return start;
    }

    long missingRows() {
        return steps + 1 - rows.rowCount();
    }

    /** The rate with the fewest decimals that is consistent with the times. */
    double rateHz(double secondsPerUnit) {
        double measured = steps / (span * secondsPerUnit);
        double uncertainty = measured * (2 * drift / span + 1e-9 + 2 * Math.ulp(start + span) / span);
        for (double scale = 1; scale <= 1e6; scale *= 10) {
            double round = Math.rint(measured * scale) / scale;
            if (Math.abs(round - measured) <= uncertainty) {
                return round;
            }
        }
        return measured;
    }

    /** The rows with a gap for each one that is missing. */
    RowBuffer withGapRows(int width) throws IOException {
        if (missingRows() == 0) {
            return rows;
        }
        SignalLimits.checkLength(steps);
        var even = new RowBuffer(width);
        var gap = Gaps.of(width);
        forEachRow((sample, block, row) -> {
            while (even.rowCount() < sample) {
                even.add(gap);
            }
            even.add(Arrays.stream(block).mapToDouble(column -> column[row]).toArray());
        });
        return even;
    }

    private void countSteps() throws IOException {
        steps = 0;
        skips = 0;
        forEachRow((sample, block, row) -> {
            skips += sample > steps + 1 ? 1 : 0;
            steps = sample;
        });
    }

    private void forEachRow(RowConsumer reader) throws IOException {
        long sample = -1;
        double previous = start;
        for (long first = 0; first < rows.rowCount(); first += ROWS_PER_BLOCK) {
            var block = rows.columns(first, (int) Math.min(ROWS_PER_BLOCK, rows.rowCount() - first));
            for (int row = 0; row < block[0].length; row++) {
                sample += Math.max(1, Math.round((block[0][row] - previous) / typicalStep));
                previous = block[0][row];
                reader.accept(sample, block, row);
            }
        }
    }

    /** The mean of the steps that are near the median one. */
    private static double typicalStep(double[] times) {
        var steps = new double[times.length - 1];
        Arrays.setAll(steps, i -> times[i + 1] - times[i]);
        Arrays.sort(steps);
        double median = steps[(steps.length - 1) / 2];
        return Arrays.stream(steps)
                .filter(step -> step < MAX_SINGLE_STEP_RATIO * median)
                .average()
                .orElse(median);
    }
}
