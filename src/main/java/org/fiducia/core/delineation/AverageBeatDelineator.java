package org.fiducia.core.delineation;

import static org.fiducia.core.delineation.PreprocessedLead.samples;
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
import org.fiducia.core.delineation.LandmarkFeatures.Estimate;
import org.fiducia.core.ecg.Filters;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.numeric.ArrayMath;

/** Places the landmarks of an average beat, in one of its leads or over all of them. */
final class AverageBeatDelineator {
    /**
     * Of twelve leads, about the second earliest onset and the second latest end, since the most extreme is often
     * noise.
     */
    private static final double OUTER_QUANTILE = 0.1;

    /** The weights of the P and T waves are fitted with a Q-onset that lies this much after the annotators'. */
    private static final double FITTED_Q_ONSET_SHIFT_MS = 2;

    /**
     * The Q-onset is reported later again, where the five referees of Christov et al. put it. They marked at 125 mm/s, and a
     * synthetic beat's true onset lies there too.
     */
    private static final double REFEREES_Q_ONSET_SHIFT_MS = 3.6;

    /** The typical time from the peak of a T wave to its end. */
    static final double T_PEAK_TO_END_MS = 100;

    /** Smoothing that keeps noise from shifting the broad peak of a T wave. */
    private static final double T_PEAK_SIGMA_MS = 10;

    /**
     * The T peak must lie this far from the QRS-end and the T-end, so that the edge of the range is not taken for it.
     */
    private static final double T_PEAK_MARGIN_MS = 20;

    /** Of the tallest T wave. If all T waves are low, those above this still count for the group T-end. */
    private static final double MIN_T_AMPLITUDE_FRACTION = 0.5;

    private final AverageBeat beat;
    private final FittedModel model;
    private final QrsFeatures qrs;
    private final List<Estimate> onsets;
    private final List<Estimate> ends;
    private final TWaveFeatures tWave;

    /**
     * The landmarks of the average beat, and the shape of its T wave.
     *
     * @param lead the lead in which the shape was measured
     * @param tFallMv the range of the signal over the T wave's last slope
     */
    record Landmarks(Map<Landmark, Estimate> estimates, int lead, double tPeak, double tAmplitudeMv, double tFallMv) {
        Estimate estimate(Landmark landmark) {
            return Objects.requireNonNull(estimates.get(landmark));
        }

        double position(Landmark landmark) {
            return estimate(landmark).position();
        }
    }

    AverageBeatDelineator(AverageBeat beat, FittedModel model) {
        this.beat = beat;
        this.model = model;
        qrs = new QrsFeatures(beat);
        onsets = leadIndices()
                .mapToObj(lead -> model.estimate(Q_ONSET, qrs.onset(lead))
                        .delayedBy(FITTED_Q_ONSET_SHIFT_MS / PreprocessedLead.ms(1)))
                .toList();
        ends = leadIndices()
                .mapToObj(lead -> model.estimate(QRS_END, qrs.end(lead)))
                .toList();
        tWave = new TWaveFeatures(
                beat, quantile(onsets, 0.5).position(), quantile(ends, 0.5).position());
    }

    Landmarks inLead(int lead) {
        var tEnd = TEndEstimator.find(tWave, lead, model);
        return landmarksInLead(lead, tEnd, pWave(tEnd));
    }

    Landmarks overAllLeads() {
        var tEnds = leadIndices()
                .mapToObj(lead -> TEndEstimator.find(tWave, lead, model))
                .toList();
        var pWave = pWave(quantile(tEnds, 0.5));
        var leads = leadIndices()
                .mapToObj(lead -> landmarksInLead(lead, tEnds.get(lead), pWave))
                .toList();
        var tallest = leads.stream()
                .max(Comparator.comparingDouble(landmarks -> Math.abs(landmarks.tAmplitudeMv)))
                .orElseThrow();
        // The end of a flat T wave is uncertain, and the latest of several uncertain ends is biased late.
        double minAmplitudeMv =
                Math.min(MeasuredBeat.LOW_T_WAVE_MV, Math.abs(tallest.tAmplitudeMv) * MIN_T_AMPLITUDE_FRACTION);
        var estimates = new EnumMap<Landmark, Estimate>(Landmark.class);
        for (var landmark : FittedModel.LANDMARKS) {
            var perLead = leads.stream()
                    .filter(landmarks -> landmark != T_END || Math.abs(landmarks.tAmplitudeMv) >= minAmplitudeMv)
                    .map(landmarks -> landmarks.estimate(landmark))
                    .toList();
            boolean onset = landmark.position() == Landmark.Position.ONSET;
            estimates.put(landmark, quantile(perLead, onset ? OUTER_QUANTILE : 1 - OUTER_QUANTILE));
        }
        return new Landmarks(estimates, tallest.lead, tallest.tPeak, tallest.tAmplitudeMv, tallest.tFallMv);
    }

    private PWaveFeatures pWave(Estimate tEnd) {
        return new PWaveFeatures(beat, quantile(onsets, 0.5).position(), tEnd.position());
    }

    private Landmarks landmarksInLead(int lead, Estimate tEnd, PWaveFeatures pWave) {
        var pEnd = model.estimate(P_END, pWave.end(lead));
        var pOnset = model.estimate(P_ONSET, pWave.onset(lead, pEnd.position()));
        var estimates = Map.of(
                P_ONSET,
                pOnset,
                P_END,
                pEnd,
                Q_ONSET,
                onsets.get(lead).delayedBy(REFEREES_Q_ONSET_SHIFT_MS / PreprocessedLead.ms(1)),
                QRS_END,
                ends.get(lead),
                T_END,
                tEnd);
        double[] smoothed =
                Filters.smooth(beat.leads().get(lead).millivolts(), PreprocessedLead.RATE_HZ, T_PEAK_SIGMA_MS);
        double[] levels = levelsAboveBaseline(lead, smoothed, tEnd.position());
        double tPeak = tPeak(levels, ends.get(lead).position(), tEnd.position());
        return new Landmarks(estimates, lead, tPeak, GappedSamples.interpolate(levels, tPeak), fallMv(smoothed, (int)
                tEnd.position()));
    }

    private static double fallMv(double[] millivolts, int tEnd) {
        var range = Arrays.stream(millivolts, tEnd - samples(T_PEAK_TO_END_MS), tEnd + 1)
                .summaryStatistics();
        return range.getMax() - range.getMin();
    }

    /** The baseline runs from the level before the complex to the level at the T-end. */
    private double[] levelsAboveBaseline(int lead, double[] smoothed, double tEnd) {
        double qOnset = onsets.get(lead).position();
        double level = beat.leads().get(lead).levelBefore(qOnset);
        double slope = (GappedSamples.interpolate(smoothed, tEnd) - level) / (tEnd - qOnset);
        var levels = new double[smoothed.length];
        Arrays.setAll(levels, i -> smoothed[i] - level - slope * (i - qOnset));
        return levels;
    }

    /** Finds the largest deflection. The ST segment gets less weight, since it can lie further from the baseline. */
    private static double tPeak(double[] levels, double qrsEnd, double tEnd) {
        double[] magnitudes = Arrays.stream(levels).map(Math::abs).toArray();
        var weighted = new double[magnitudes.length];
        Arrays.setAll(weighted, i -> magnitudes[i] * ArrayMath.ramp(i, qrsEnd, (qrsEnd + tEnd) / 2));
        int last = (int) tEnd - samples(T_PEAK_MARGIN_MS);
        int rough = GappedSamples.indexOfMax(weighted, Math.min(last, (int) qrsEnd + samples(T_PEAK_MARGIN_MS)), last);
        int earliest = Math.min(
                rough, Math.max((int) qrsEnd + 2 * samples(T_PEAK_MARGIN_MS), rough - 2 * samples(T_PEAK_MARGIN_MS)));
        return GappedSamples.refinePeak(magnitudes, GappedSamples.indexOfMax(magnitudes, earliest, rough));
    }

    private IntStream leadIndices() {
        return IntStream.range(0, beat.leads().size());
    }

    private static Estimate quantile(List<Estimate> estimates, double fraction) {
        return new Estimate(
                ArrayMath.quantile(
                        estimates.stream().mapToDouble(Estimate::position).toArray(), fraction),
                ArrayMath.median(estimates.stream().mapToDouble(Estimate::sd).toArray()));
    }
}
