package org.fiducia.core.delineation;

import static org.fiducia.core.delineation.Trace.samples;
import static org.fiducia.core.ecg.Landmark.P_END;
import static org.fiducia.core.ecg.Landmark.P_ONSET;
import static org.fiducia.core.ecg.Landmark.QRS_END;
import static org.fiducia.core.ecg.Landmark.Q_ONSET;
import static org.fiducia.core.ecg.Landmark.T_END;

import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.fiducia.core.delineation.Cues.Estimate;
import org.fiducia.core.ecg.Filters;
import org.fiducia.core.ecg.Landmark;

/** Places the landmarks of an average beat, in one of its leads or over all of them. */
final class Delineation {
    /** Of twelve leads, about the second earliest onset and the second latest end: the very last is often noise. */
    private static final double OUTER_SHARE = 0.1;

    /**
     * The weights follow annotators who put the Q-onset about 7 ms before referees do at 125 mm/s, and about as far before
     * the true onset of a synthetic beat. Moving it by 2 ms keeps the ruler between the two habits.
     */
    private static final double Q_ONSET_LAG = 2 / Trace.ms(1);

    /** About how long a T wave takes from its peak to its end. */
    static final double LAST_T_SLOPE_MS = 100;

    private static final double T_PEAK_SIGMA_MS = 10;
    private static final int T_PEAK_MARGIN = samples(20);

    private final AverageBeat beat;
    private final Calibration calibration;
    private final QrsCues qrs;
    private final List<Estimate> onsets;
    private final List<Estimate> ends;
    private final TWaveCues tWave;

    /**
     * The landmarks, and the T wave's shape.
     *
     * @param view the lead in which that shape was taken
     * @param tFallMv how far the trace moves in the T wave's last slope
     */
    record Marks(Map<Landmark, Estimate> estimates, int view, double tPeak, double tAmplitudeMv, double tFallMv) {
        Estimate estimate(Landmark landmark) {
            return Objects.requireNonNull(estimates.get(landmark));
        }

        double position(Landmark landmark) {
            return estimate(landmark).position();
        }
    }

    Delineation(AverageBeat beat, Calibration calibration) {
        this.beat = beat;
        this.calibration = calibration;
        qrs = new QrsCues(beat);
        onsets = views().mapToObj(
                        view -> calibration.estimate(Q_ONSET, qrs.onset(view)).later(Q_ONSET_LAG))
                .toList();
        ends = views().mapToObj(view -> calibration.estimate(QRS_END, qrs.end(view)))
                .toList();
        tWave = new TWaveCues(
                beat, quantile(onsets, 0.5).position(), quantile(ends, 0.5).position());
    }

    Marks inLead(int view) {
        var tEnd = TWaveEnd.find(tWave, view, calibration);
        return marks(view, tEnd, pWave(tEnd));
    }

    Marks overAllLeads() {
        var tEnds = views().mapToObj(view -> TWaveEnd.find(tWave, view, calibration))
                .toList();
        var pWave = pWave(quantile(tEnds, 0.5));
        var leads =
                views().mapToObj(view -> marks(view, tEnds.get(view), pWave)).toList();
        var tallest = leads.stream()
                .max(Comparator.comparingDouble(marks -> Math.abs(marks.tAmplitudeMv)))
                .orElseThrow();
        // The end of a flat T wave is a guess, and the latest of several guesses is too late.
        double leastMv = Math.min(MeasuredBeat.LOW_T_WAVE_MV, Math.abs(tallest.tAmplitudeMv) / 2);
        var estimates = new EnumMap<Landmark, Estimate>(Landmark.class);
        for (var landmark : Calibration.LANDMARKS) {
            var across = leads.stream()
                    .filter(marks -> landmark != T_END || Math.abs(marks.tAmplitudeMv) >= leastMv)
                    .map(marks -> marks.estimate(landmark))
                    .toList();
            boolean onset = landmark.position() == Landmark.Position.ONSET;
            estimates.put(landmark, quantile(across, onset ? OUTER_SHARE : 1 - OUTER_SHARE));
        }
        return new Marks(estimates, tallest.view, tallest.tPeak, tallest.tAmplitudeMv, tallest.tFallMv);
    }

    private PWaveCues pWave(Estimate tEnd) {
        return new PWaveCues(beat, quantile(onsets, 0.5).position(), tEnd.position());
    }

    private Marks marks(int view, Estimate tEnd, PWaveCues pWave) {
        var pEnd = calibration.estimate(P_END, pWave.end(view));
        var pOnset = calibration.estimate(P_ONSET, pWave.onset(view, pEnd.position()));
        var estimates =
                Map.of(P_ONSET, pOnset, P_END, pEnd, Q_ONSET, onsets.get(view), QRS_END, ends.get(view), T_END, tEnd);
        double[] smooth = Filters.smooth(beat.views().get(view).millivolts(), Trace.RATE_HZ, T_PEAK_SIGMA_MS);
        double[] heights = heightsAboveBaseline(view, smooth, tEnd.position());
        double tPeak = tPeak(heights, ends.get(view).position(), tEnd.position());
        return new Marks(estimates, view, tPeak, Series.at(heights, tPeak), fallMv(smooth, (int) tEnd.position()));
    }

    private static double fallMv(double[] millivolts, int tEnd) {
        var range = Arrays.stream(millivolts, tEnd - samples(LAST_T_SLOPE_MS), tEnd + 1)
                .summaryStatistics();
        return range.getMax() - range.getMin();
    }

    /** The baseline runs from the level before the complex to the level at the T-end. */
    private double[] heightsAboveBaseline(int view, double[] smooth, double tEnd) {
        double qOnset = onsets.get(view).position();
        double level = beat.views().get(view).levelBefore(qOnset);
        double slope = (Series.at(smooth, tEnd) - level) / (tEnd - qOnset);
        var heights = new double[smooth.length];
        Arrays.setAll(heights, i -> smooth[i] - level - slope * (i - qOnset));
        return heights;
    }

    /** The largest swing, sought with a bias against the ST segment, which can lie further from the baseline. */
    private static double tPeak(double[] heights, double qrsEnd, double tEnd) {
        double[] sizes = Arrays.stream(heights).map(Math::abs).toArray();
        var favoured = new double[sizes.length];
        Arrays.setAll(favoured, i -> sizes[i] * Series.ramp(i, qrsEnd, (qrsEnd + tEnd) / 2));
        int last = (int) tEnd - T_PEAK_MARGIN;
        int rough = Series.indexOfMax(favoured, Math.min(last, (int) qrsEnd + T_PEAK_MARGIN), last);
        int earliest = Math.min(rough, Math.max((int) qrsEnd + 2 * T_PEAK_MARGIN, rough - 2 * T_PEAK_MARGIN));
        return Series.refinePeak(sizes, Series.indexOfMax(sizes, earliest, rough));
    }

    private IntStream views() {
        return IntStream.range(0, beat.views().size());
    }

    private static Estimate quantile(List<Estimate> estimates, double share) {
        return new Estimate(
                Series.quantile(
                        estimates.stream().mapToDouble(Estimate::position).toArray(), share),
                Series.median(estimates.stream().mapToDouble(Estimate::spread).toArray()));
    }
}
