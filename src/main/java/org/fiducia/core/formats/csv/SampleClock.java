package org.fiducia.core.formats.csv;

import java.io.IOException;
import java.util.Arrays;
import org.fiducia.core.formats.channel.Fields;
import org.fiducia.core.formats.channel.Gaps;
import org.fiducia.core.formats.channel.Refusal;
import org.fiducia.core.formats.channel.SignalLimits;

/** The even clock behind a column of rising times, which may be rounded and may skip rows. Times are in any unit. */
final class SampleClock {
    private static final int ROWS_A_BLOCK = 1 << 13;

    /** Times rounded to nearly a whole sample's length still lie this near their place. */
    private static final double MOST_DRIFT_SAMPLES = 0.55;

    /** Where more steps than this look long, it is rounding that makes them so, not missing rows. */
    private static final double MOST_SKIPS_SHARE = 0.1;

    /** A mistyped last time must not become hours of gap. */
    private static final int MOST_SAMPLES_A_ROW = 20;

    private final Spool rows;
    private final double start;
    private final double span;
    private double usualStep;
    private long steps;
    private long skips;
    private double drift;
    private double driftTime;

    private interface RowReader {
        void accept(long sample, double[][] block, int row);
    }

    /** The spool's first column holds the times. */
    SampleClock(Spool rows) throws IOException {
        Refusal.unless(rows.rowCount() > 1, "a signal needs two rows or more");
        this.rows = rows;
        start = rows.columns(0, 1)[0][0];
        span = rows.columns(rows.rowCount() - 1, 1)[0][0] - start;
        usualStep = usualStep(rows.columns(0, (int) Math.min(ROWS_A_BLOCK, rows.rowCount()))[0]);
        Refusal.unless(
                span / usualStep < (double) MOST_SAMPLES_A_ROW * rows.rowCount(),
                "its times leave most of the recording empty");
        countSteps();
        if (skips > 1 && skips > MOST_SKIPS_SHARE * rows.rowCount()) {
            usualStep = Double.POSITIVE_INFINITY;
            countSteps();
        }
        forEachRow((sample, block, row) -> {
            double off = Math.abs(block[0][row] - start - span * sample / steps);
            driftTime = off > drift ? block[0][row] : driftTime;
            drift = Math.max(drift, off);
        });
        if (drift > MOST_DRIFT_SAMPLES * span / steps) {
            throw new Refusal("its times are not evenly spaced, least so near " + Fields.text(driftTime));
        }
    }

    double start() {
        return start;
    }

    long missingRows() {
        return steps + 1 - rows.rowCount();
    }

    /** The roundest rate that the times allow. */
    double rateHz(double secondsPerUnit) {
        double measured = steps / (span * secondsPerUnit);
        double doubt = measured * (2 * drift / span + 1e-9 + 2 * Math.ulp(start + span) / span);
        for (double scale = 1; scale <= 1e6; scale *= 10) {
            double round = Math.rint(measured * scale) / scale;
            if (Math.abs(round - measured) <= doubt) {
                return round;
            }
        }
        return measured;
    }

    /** The rows with a gap for each one that is missing. */
    Spool evenRows(int width) throws IOException {
        if (missingRows() == 0) {
            return rows;
        }
        SignalLimits.checkLength(steps);
        var even = new Spool(width);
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

    private void forEachRow(RowReader reader) throws IOException {
        long sample = -1;
        double previous = start;
        for (long first = 0; first < rows.rowCount(); first += ROWS_A_BLOCK) {
            var block = rows.columns(first, (int) Math.min(ROWS_A_BLOCK, rows.rowCount() - first));
            for (int row = 0; row < block[0].length; row++) {
                sample += Math.max(1, Math.round((block[0][row] - previous) / usualStep));
                previous = block[0][row];
                reader.accept(sample, block, row);
            }
        }
    }

    /** The mean of the steps that are near the median one. */
    private static double usualStep(double[] times) {
        var steps = new double[times.length - 1];
        Arrays.setAll(steps, i -> times[i + 1] - times[i]);
        Arrays.sort(steps);
        double median = steps[(steps.length - 1) / 2];
        return Arrays.stream(steps)
                .filter(step -> step < 1.6 * median)
                .average()
                .orElse(median);
    }
}
