package org.fiducia.core.delineation;

import static org.fiducia.core.delineation.AverageBeat.R_PEAK_INDEX;
import static org.fiducia.core.delineation.PreprocessedLead.samples;
import static org.fiducia.core.ecg.Landmark.P_END;
import static org.fiducia.core.ecg.Landmark.P_ONSET;
import static org.fiducia.core.ecg.Landmark.QRS_END;
import static org.fiducia.core.ecg.Landmark.Q_ONSET;
import static org.fiducia.core.ecg.Landmark.T_END;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.fiducia.core.delineation.AverageBeatDelineator.Landmarks;
import org.fiducia.core.delineation.MeasuredBeat.TWave;
import org.fiducia.core.ecg.Filters;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.numeric.ArrayMath;

/**
 * Measures a cluster of similar beats. The landmarks are placed on their average, and then shifted to each beat's own
 * waves.
 */
final class BeatCluster {
    /** The typical offset of a beat's QRS from the average's. It is small, since beats are aligned on their R peaks. */
    private static final double QRS_DELAY_SD_MS = 3;

    /** The same for the P wave, which moves with the PR interval. */
    private static final double P_DELAY_SD_MS = 8;

    /** The same for the T wave, which moves with the QT interval. */
    private static final double T_DELAY_SD_MS = 9;

    /** The part that times a T-end includes the wave's peak, so that a taller wave is not taken for a later one. */
    private static final double T_MATCH_WINDOW_MS = 120;

    /** A matched part includes this much baseline beside the wave, so that the wave's edge is inside it. */
    private static final double WAVE_MARGIN_MS = 20;

    /** A beat's window stops well before the next R peak, to keep a wide complex out. A T-end may lie this far past that. */
    private static final double MAX_INTO_LEAD_IN_MS = 16;

    /** A P wave can start this long before the previous T-end and still be seen, since the T wave is almost over. */
    private static final double MAX_P_OVERLAP_MS = 20;

    /** Few P waves are shorter. */
    private static final double SHORT_P_WAVE_MS = 88;

    /** The average explains this much of a P wave's power. Fibrillation waves and noise differ from beat to beat. */
    private static final double MIN_REPEATED_P_POWER_FRACTION = 0.4;

    /** That must hold in this fraction of the beats, so that a few noisy ones do not matter. */
    private static final double MIN_BEATS_WITH_P_FRACTION = 0.7;

    /** This much before a T-end holds the wave's peak, so it is never straight if there is a wave. */
    private static final double T_PRESENCE_WINDOW_MS = 160;

    /** A beat has lost its T wave if that part departs from a straight line by less than this fraction of what the average does. */
    private static final double MIN_T_RMS_FRACTION = 0.25;

    /** A T wave whose last slope spans less than this, half a line's width on paper, shows no end. */
    private static final double MIN_T_FALL_MV = 0.012;

    /** A QT with this uncertainty has a quality of one half. It is about the referees' D2 for a T-end. */
    private static final double HALF_QUALITY_MS = 36;

    /** P waves are small in many leads, so the leads that show them best decide. */
    private static final double BEST_P_LEADS_QUANTILE = 0.75;

    /** The spline removes most of the wander over a QT; the inverse of this is assumed to remain as error. */
    private static final int WANDER_TO_ERROR_RATIO = 4;

    private final DetectedBeats beats;
    private final List<Integer> members;
    private final AverageBeat average;
    private final Landmarks landmarks;
    private final List<Integer> measuringLeads;
    private final List<AlignedBeat> alignedBeats;

    private BeatCluster(
            DetectedBeats beats, List<Integer> members, AverageBeat average, Landmarks landmarks, boolean allLeads) {
        this.beats = beats;
        this.members = members;
        this.average = average;
        this.landmarks = landmarks;
        int count = average.leads().size();
        measuringLeads = allLeads ? IntStream.range(0, count).boxed().toList() : List.of(landmarks.lead());
        // Leads are correlated, so all together get the weight of one, and the measuring leads get that again.
        double[] weights = IntStream.range(0, count)
                .mapToDouble(leadIndex ->
                        1.0 / count + (measuringLeads.contains(leadIndex) ? 1.0 / measuringLeads.size() : 0))
                .toArray();
        var averages = average.leads().stream()
                .map(leadAverage ->
                        Filters.smooth(leadAverage.millivolts(), PreprocessedLead.RATE_HZ, AlignedBeat.SIGMA_MS))
                .toList();
        alignedBeats = members.stream()
                .map(beat -> new AlignedBeat(
                        average.leads().stream()
                                .map(leadAverage -> AverageBeat.beatWindow(beats, beat, leadAverage.recordingLead()))
                                .toList(),
                        AverageBeat.lastPosition(beats, beat),
                        averages,
                        weights))
                .toList();
    }

    /** Measures in the lead with that index, or over all leads if it is empty. */
    static List<MeasuredBeat> measure(
            DetectedBeats beats, List<Integer> members, boolean typical, OptionalInt lead, LandmarkModel model) {
        var average = AverageBeat.of(beats, members);
        var leadIndex = IntStream.range(0, average.leads().size())
                .filter(each -> lead.isEmpty() || average.leads().get(each).recordingLead() == lead.getAsInt())
                .findFirst();
        if (leadIndex.isEmpty()) {
            return members.stream().map(beat -> unmarked(beats, beat, typical)).toList();
        }
        var delineation = new AverageBeatDelineator(average, model);
        var landmarks = lead.isEmpty() ? delineation.overAllLeads() : delineation.inLead(leadIndex.getAsInt());
        var cluster = new BeatCluster(beats, members, average, landmarks, lead.isEmpty());
        boolean pWaves = cluster.hasPWaves();
        return IntStream.range(0, members.size())
                .mapToObj(member -> cluster.measure(member, typical, pWaves))
                .toList();
    }

    private static MeasuredBeat unmarked(DetectedBeats beats, int beat, boolean typical) {
        return new MeasuredBeat(
                beat + 1,
                PreprocessedLead.ms(beats.peak(beat)),
                rrMs(beats, beat),
                Map.of(),
                Optional.empty(),
                typical,
                0);
    }

    private static OptionalDouble rrMs(DetectedBeats beats, int beat) {
        double interval = beats.unbrokenIntervalBefore(beat);
        return Double.isNaN(interval) ? OptionalDouble.empty() : OptionalDouble.of(PreprocessedLead.ms(interval));
    }

    private MeasuredBeat measure(int member, boolean typical, boolean pWaves) {
        var aligned = alignedBeats.get(member);
        int beat = members.get(member);
        var positions = new EnumMap<Landmark, Double>(Landmark.class);
        double qrsDelay = aligned.delay(
                        landmarks.position(Q_ONSET) - samples(WAVE_MARGIN_MS),
                        landmarks.position(QRS_END),
                        QRS_DELAY_SD_MS)
                .position();
        double tEnd = landmarks.position(T_END);
        var tMatch = aligned.delay(
                Math.max(landmarks.position(QRS_END) + samples(WAVE_MARGIN_MS), tEnd - samples(T_MATCH_WINDOW_MS)),
                tEnd + samples(WAVE_MARGIN_MS),
                T_DELAY_SD_MS);
        double tDelay = tMatch.position();
        place(positions, aligned, Q_ONSET, qrsDelay, Q_ONSET);
        place(positions, aligned, QRS_END, qrsDelay, QRS_END);
        if (hasTWave(aligned, tDelay)) {
            place(positions, aligned, T_END, tDelay, QRS_END);
        }
        if (pWaves && !isPWaveHidden(beat)) {
            double pDelay = aligned.delay(
                            landmarks.position(P_ONSET) - samples(WAVE_MARGIN_MS),
                            landmarks.position(P_END),
                            P_DELAY_SD_MS)
                    .position();
            double latest = landmarks.position(Q_ONSET) + qrsDelay - landmarks.position(P_END);
            place(positions, aligned, P_ONSET, Math.min(pDelay, latest), P_ONSET);
            place(positions, aligned, P_END, Math.min(pDelay, latest), P_ONSET);
        }
        double tPeak =
                Math.min(tEnd + tDelay, Math.max(landmarks.tPeak() + tDelay, landmarks.position(QRS_END) + qrsDelay));
        var timesMs = new EnumMap<Landmark, Double>(Landmark.class);
        positions.forEach((landmark, position) -> timesMs.put(landmark, timeMs(beat, position)));
        var tWave = Optional.of(new TWave(timeMs(beat, tPeak), landmarks.tAmplitudeMv()))
                .filter(wave -> timesMs.containsKey(T_END));
        boolean hasQt = timesMs.containsKey(Q_ONSET) && timesMs.containsKey(T_END);
        var doubtMs = hasQt
                ? OptionalDouble.of(QtDoubt.ms(landmarks.estimate(Q_ONSET), landmarks.estimate(T_END), tMatch))
                : OptionalDouble.empty();
        var otherTEndMs = landmarks.otherTEnd().stream()
                .filter(other -> timesMs.containsKey(T_END))
                .mapToDouble(other -> timeMs(beat, other + tDelay))
                .findFirst();
        return new MeasuredBeat(
                beat + 1,
                timeMs(beat, R_PEAK_INDEX),
                rrMs(beats, beat),
                timesMs,
                tWave,
                typical,
                hasQt ? quality(member) : 0,
                doubtMs,
                otherTEndMs);
    }

    /** A landmark is placed only if a measuring lead has samples for the wave before it and slightly beyond it, or up to the next complex. */
    private void place(
            Map<Landmark, Double> positions, AlignedBeat aligned, Landmark landmark, double delay, Landmark waveStart) {
        double position = landmarks.position(landmark) + delay;
        double from = Math.min(position, landmarks.position(waveStart)) - samples(WAVE_MARGIN_MS);
        double to = Math.min(position + samples(WAVE_MARGIN_MS) / 2.0, aligned.lastPosition());
        if (position <= aligned.lastPosition() + MAX_INTO_LEAD_IN_MS / PreprocessedLead.ms(1)
                && measuringLeads.stream().anyMatch(leadIndex -> aligned.isRecorded(leadIndex, from, to))) {
            positions.put(landmark, position);
        }
    }

    /** The beat's own trace must show a wave in a measuring lead, so that no T-end is borrowed from other beats or leads. */
    private boolean hasTWave(AlignedBeat aligned, double delay) {
        double to = landmarks.position(T_END);
        double from = Math.max(landmarks.position(QRS_END), to - samples(T_PRESENCE_WINDOW_MS));
        return landmarks.tFallMv() >= MIN_T_FALL_MV
                && to - from >= samples(WAVE_MARGIN_MS)
                && measuringLeads.stream()
                        .anyMatch(leadIndex -> Math.sqrt(aligned.power(leadIndex, from + delay, to + delay))
                                >= MIN_T_RMS_FRACTION * Math.sqrt(aligned.averagePower(leadIndex, from, to)));
    }

    /** In a premature beat or at a fast rate the P wave begins inside the previous T wave, which hides its edges. */
    private boolean isPWaveHidden(int beat) {
        double interval = beats.intervalBefore(beat);
        // The networks find only the part of such a wave that shows.
        double onset = Math.min(landmarks.position(P_ONSET), landmarks.position(P_END) - samples(SHORT_P_WAVE_MS));
        return onset + (Double.isNaN(interval) ? average.rrSamples() : interval)
                < landmarks.position(T_END) - samples(MAX_P_OVERLAP_MS);
    }

    private boolean hasPWaves() {
        if (members.size() < 2) {
            return false;
        }
        double from = Math.max(0, landmarks.position(P_ONSET) - samples(WAVE_MARGIN_MS));
        double to = landmarks.position(P_END);
        // Each beat is part of the average, which therefore explains some of its noise too.
        double chance = (members.size() - 1.0) / members.size();
        double[] repeated = IntStream.range(0, average.leads().size())
                .mapToDouble(leadIndex -> ArrayMath.quantile(
                        alignedBeats.stream()
                                .mapToDouble(aligned -> 1
                                        - aligned.residualPower(leadIndex, from, to)
                                                / chance
                                                / aligned.power(leadIndex, from, to))
                                .toArray(),
                        1 - MIN_BEATS_WITH_P_FRACTION))
                .toArray();

        return ArrayMath.quantile(repeated, BEST_P_LEADS_QUANTILE) >= MIN_REPEATED_P_POWER_FRACTION;
    }

    private double quality(int member) {
        double from = landmarks.position(QRS_END) + samples(WAVE_MARGIN_MS);
        double to = landmarks.position(T_END);
        int beat = members.get(member);
        double disturbanceMv = ArrayMath.median(measuringLeads.stream()
                .mapToDouble(leadIndex -> Math.hypot(
                        alignedBeats.get(member).noiseMv(leadIndex, from, to),
                        beats.wanderMv(
                                        average.leads().get(leadIndex).recordingLead(),
                                        beat,
                                        landmarks.position(Q_ONSET) - R_PEAK_INDEX,
                                        to - R_PEAK_INDEX)
                                / WANDER_TO_ERROR_RATIO))
                .toArray());
        // Noise as high as the T wave hides its whole last slope.
        double uncertaintyMs = Math.hypot(
                PreprocessedLead.ms(Math.hypot(
                        landmarks.estimate(Q_ONSET).sd(),
                        landmarks.estimate(T_END).sd())),
                AverageBeatDelineator.T_PEAK_TO_END_MS * disturbanceMv / Math.abs(landmarks.tAmplitudeMv()));
        return Double.isFinite(uncertaintyMs) ? 1 / (1 + Math.pow(uncertaintyMs / HALF_QUALITY_MS, 2)) : 0;
    }

    private double timeMs(int beat, double position) {
        return PreprocessedLead.ms(beats.peak(beat) + position - R_PEAK_INDEX);
    }
}
