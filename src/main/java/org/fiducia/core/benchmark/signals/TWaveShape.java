package org.fiducia.core.benchmark.signals;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** The T wave of the beat between a Q-onset and a T-end, which are in the original's time. */
public record TWaveShape(double qOnsetMs, double tEndMs) {
    /** By this share of the QT even a wide QRS complex has ended, and the T wave has yet to peak. */
    private static final double T_WAVE_FROM_QT_SHARE = 0.45;

    /** Each value is the mean over this long, one period of 50 Hz mains. */
    private static final int MEAN_OVER_MS = 20;

    private static final double STEP_MS = 4;

    /** A wave that departs less from a straight line than this, as an SD, is too flat to be missed. */
    private static final double MIN_WAVE_SD_MV = 0.01;

    /** A copy that keeps less than this share of the wave, relative to its QRS complex, has lost it. */
    private static final double MIN_KEPT_SHARE = 0.3;

    /** A copy with gaps in more than this share of the wave has lost it. */
    private static final double MAX_GAP_SHARE = 0.5;

    /** The largest distance from the level at the T-end. Empty if the lead has a gap there. */
    public Optional<Double> heightMv(LeadCurve lead) {
        double level = mean(lead::at, tEndMs);
        return Optional.of(times(waveFromMs(), tEndMs)
                        .map(ms -> Math.abs(mean(lead::at, ms) - level))
                        .max()
                        .orElse(Double.NaN))
                .filter(Double::isFinite);
    }

    /**
     * Whether a copy shows nothing of the wave in these leads. The ruler also reads the neighbouring beats and leads, and
     * would otherwise give such a beat their T-end.
     */
    public boolean isLostIn(AlignedSignal copy, List<String> leads) {
        double kept = 0;
        double whole = 0;
        int withWave = 0;
        var submitted = new SignalExcerpt(0, copy.signal());
        for (var lead : leads) {
            var original = copy.original().curve(lead).orElse(null);
            var own = submitted.curve(lead).orElse(null);
            if (original == null || own == null) {
                continue;
            }
            DoubleUnaryOperator aligned = ms -> own.at(copy.alignment().inSignal(ms));
            var qrs = detrended(aligned, original::at, qOnsetMs, waveFromMs());
            var wave = detrended(aligned, original::at, waveFromMs(), tEndMs);
            if (qrs.covariance() == 0 || !Double.isFinite(qrs.covariance())) {
                continue;
            }
            if (wave.count() < (1 - MAX_GAP_SHARE) * times(waveFromMs(), tEndMs).count()) {
                whole += MIN_WAVE_SD_MV * MIN_WAVE_SD_MV;
                withWave++;
            } else if (wave.varianceY() >= MIN_WAVE_SD_MV * MIN_WAVE_SD_MV) {
                kept += wave.covariance() / (qrs.covariance() / qrs.varianceY());
                whole += wave.varianceY();
                withWave++;
            }
        }
        return withWave > 0 && kept < MIN_KEPT_SHARE * whole;
    }

    private double waveFromMs() {
        return qOnsetMs + T_WAVE_FROM_QT_SHARE * (tEndMs - qOnsetMs);
    }

    /** Pairs the copy with what is left of the original when its least-squares line is subtracted. */
    private static PairedSums detrended(
            DoubleUnaryOperator copy, DoubleUnaryOperator original, double fromMs, double toMs) {
        var line = new SimpleRegression();
        var shared = times(fromMs, toMs)
                .filter(ms -> Double.isFinite(mean(copy, ms) + mean(original, ms)))
                .toArray();
        Arrays.stream(shared).forEach(ms -> line.addData(ms, mean(original, ms)));
        var sums = new PairedSums();
        Arrays.stream(shared).forEach(ms -> sums.add(mean(copy, ms), mean(original, ms) - line.predict(ms)));
        return sums;
    }

    private static DoubleStream times(double fromMs, double toMs) {
        return DoubleStream.iterate(fromMs, ms -> ms <= toMs, ms -> ms + STEP_MS);
    }

    /** NaN where all of it is a gap. */
    private static double mean(DoubleUnaryOperator curve, double atMs) {
        double sum = 0;
        int count = 0;
        for (int ms = 1 - MEAN_OVER_MS / 2; ms < MEAN_OVER_MS / 2; ms += 2) {
            double value = curve.applyAsDouble(atMs + ms);
            if (!Double.isNaN(value)) {
                sum += value;
                count++;
            }
        }
        return sum / count;
    }
}
