package org.fiducia.core.delineation;

import static org.fiducia.core.delineation.AverageBeat.R_PEAK_INDEX;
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
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

    /**
     * The networks mark as LUDB's cardiologists do. The five referees of Christov et al., who marked at 125 mm/s, put the
     * Q-onset later by about this, and the T-end at the same place.
     */
    private static final double Q_ONSET_SHIFT_MS = 5.6;

    /** The widest complex begins and ends within this time of its peak. */
    private static final double MAX_HALF_QRS_MS = 240;

    /** No P wave or complex is shorter. */
    private static final double MIN_WAVE_MS = 24;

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
    private final LandmarkModel model;

    /**
     * The landmarks of the average beat, and the shape of its T wave.
     *
     * @param lead the lead in which the shape was measured
     * @param tFallMv the range of the signal over the T wave's last slope
     * @param otherTEnd another plausible T-end, such as the end of a U wave
     */
    record Landmarks(
            Map<Landmark, Estimate> estimates,
            int lead,
            double tPeak,
            double tAmplitudeMv,
            double tFallMv,
            Optional<Double> otherTEnd) {
        Estimate estimate(Landmark landmark) {
            return Objects.requireNonNull(estimates.get(landmark));
        }

        double position(Landmark landmark) {
            return estimate(landmark).position();
        }
    }

    AverageBeatDelineator(AverageBeat beat, LandmarkModel model) {
        this.beat = beat;
        this.model = model;
    }

    Landmarks inLead(int lead) {
        var pAndQrs = pAndQrs(List.of(lead));
        return withTWave(
                lead,
                pAndQrs.get(0),
                TEndEstimator.inLead(beat, lead, median(pAndQrs, Q_ONSET), median(pAndQrs, QRS_END), model));
    }

    Landmarks overAllLeads() {
        var leads = inEachLead();
        var tallest = leads.stream()
                .max(Comparator.comparingDouble(landmarks -> Math.abs(landmarks.tAmplitudeMv)))
                .orElseThrow();
        // The end of a flat T wave is uncertain, and the latest of several uncertain ends is biased late.
        double minAmplitudeMv =
                Math.min(MeasuredBeat.LOW_T_WAVE_MV, Math.abs(tallest.tAmplitudeMv) * MIN_T_AMPLITUDE_FRACTION);
        var estimates = new EnumMap<Landmark, Estimate>(Landmark.class);
        for (var landmark : LandmarkModel.LANDMARKS) {
            var perLead = leads.stream()
                    .filter(landmarks -> landmark != T_END || Math.abs(landmarks.tAmplitudeMv) >= minAmplitudeMv)
                    .map(landmarks -> landmarks.estimate(landmark))
                    .toList();
            boolean onset = landmark.position() == Landmark.Position.ONSET;
            estimates.put(landmark, quantile(perLead, onset ? OUTER_QUANTILE : 1 - OUTER_QUANTILE));
        }
        double tEnd = Objects.requireNonNull(estimates.get(T_END)).position();
        // Of the tallest T wave's two ends, the one that is not the group's.
        var otherTEnd = tallest.otherTEnd.map(other ->
                Math.abs(other - tEnd) > Math.abs(tallest.position(T_END) - tEnd) ? other : tallest.position(T_END));
        return new Landmarks(estimates, tallest.lead, tallest.tPeak, tallest.tAmplitudeMv, tallest.tFallMv, otherTEnd);
    }

    private List<Landmarks> inEachLead() {
        var leads = IntStream.range(0, beat.leads().size()).boxed().toList();
        var pAndQrs = pAndQrs(leads);
        var tEnds = model.tEnds(new TWaveCurves(beat, median(pAndQrs, Q_ONSET), median(pAndQrs, QRS_END)), leads);
        return leads.stream()
                .map(lead -> withTWave(lead, pAndQrs.get(lead), tEnds.get(lead)))
                .toList();
    }

    private List<Map<Landmark, Estimate>> pAndQrs(List<Integer> leads) {
        return Stream.of(model.pAndQrs(new QrsCurves(beat), leads))
                .map(AverageBeatDelineator::inOrder)
                .toList();
    }

    private static double median(List<Map<Landmark, Estimate>> leads, Landmark landmark) {
        return quantile(leads.stream().map(estimates -> estimates.get(landmark)).toList(), 0.5)
                .position();
    }

    /** Each landmark is sought where those before it leave room, so they are always in order. */
    private static Map<Landmark, Estimate> inOrder(double[][] logLikelihoods) {
        Function<Landmark, double[]> of = landmark -> logLikelihoods[LandmarkModel.LANDMARKS.indexOf(landmark)];
        var qOnset = PositionDistribution.between(
                        of.apply(Q_ONSET), R_PEAK_INDEX - samples(MAX_HALF_QRS_MS), R_PEAK_INDEX + samples(MIN_WAVE_MS))
                .mean();
        var qrsEnd = PositionDistribution.between(
                        of.apply(QRS_END),
                        Math.max(R_PEAK_INDEX, qOnset.position() + samples(MIN_WAVE_MS)),
                        R_PEAK_INDEX + samples(MAX_HALF_QRS_MS))
                .mean();
        var pEnd = PositionDistribution.between(of.apply(P_END), samples(MIN_WAVE_MS), qOnset.position())
                .modes()
                .likeliest();
        var pOnset = PositionDistribution.between(of.apply(P_ONSET), 0, pEnd.position() - samples(MIN_WAVE_MS))
                .modes()
                .likeliest();
        return Map.of(P_ONSET, pOnset, P_END, pEnd, Q_ONSET, qOnset, QRS_END, qrsEnd);
    }

    private Landmarks withTWave(int lead, Map<Landmark, Estimate> pAndQrs, PositionDistribution distribution) {
        var tEnds = distribution.modes();
        var qOnset = Objects.requireNonNull(pAndQrs.get(Q_ONSET));
        double tEnd = tEnds.likeliest().position();
        var estimates = new EnumMap<>(pAndQrs);
        estimates.put(Q_ONSET, qOnset.delayedByMs(Q_ONSET_SHIFT_MS));
        estimates.put(T_END, tEnds.likeliest());
        double[] smoothed =
                Filters.smooth(beat.leads().get(lead).millivolts(), PreprocessedLead.RATE_HZ, T_PEAK_SIGMA_MS);
        double[] levels = levelsAboveBaseline(beat.leads().get(lead), smoothed, qOnset.position(), tEnd);
        var lastSlope = Arrays.stream(smoothed, (int) tEnd - samples(T_PEAK_TO_END_MS), (int) tEnd + 1)
                .summaryStatistics();
        double tPeak =
                tPeak(levels, Objects.requireNonNull(pAndQrs.get(QRS_END)).position(), tEnd);
        return new Landmarks(
                estimates,
                lead,
                tPeak,
                GappedSamples.interpolate(levels, tPeak),
                lastSlope.getMax() - lastSlope.getMin(),
                tEnds.other());
    }

    /** The baseline runs from the level before the complex to the level at the T-end. */
    private static double[] levelsAboveBaseline(
            AverageBeat.LeadAverage lead, double[] smoothed, double qOnset, double tEnd) {
        double level = lead.levelBefore(qOnset);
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

    private static Estimate quantile(List<Estimate> estimates, double fraction) {
        return new Estimate(
                ArrayMath.quantile(
                        estimates.stream().mapToDouble(Estimate::position).toArray(), fraction),
                ArrayMath.median(estimates.stream().mapToDouble(Estimate::sd).toArray()));
    }
}
