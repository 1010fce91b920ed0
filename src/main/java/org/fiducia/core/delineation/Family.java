package org.fiducia.core.delineation;

import static org.fiducia.core.delineation.AverageBeat.PEAK;
import static org.fiducia.core.delineation.Trace.samples;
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
import org.fiducia.core.delineation.Delineation.Marks;
import org.fiducia.core.delineation.MeasuredBeat.TWave;
import org.fiducia.core.ecg.Filters;
import org.fiducia.core.ecg.Landmark;

/** Measures like beats: the marks are placed on their average, and then follow each beat's own waves. */
final class Family {
    /** How far each wave usually strays from its place in the average. */
    private static final double QRS_STRAY_MS = 3;

    private static final double P_STRAY_MS = 8;
    private static final double T_STRAY_MS = 12;

    /** The stretch that times a T-end holds the wave's peak, so that a taller wave does not pass for a later one. */
    private static final int BEFORE_T_END = samples(120);

    private static final int MARGIN = samples(20);

    /** Fibrillation waves and noise differ from beat to beat; in most beats P waves repeat this share of their power. */
    private static final double REPEATED_SHARE_OF_P = 0.4;

    private static final double MOST_BEATS = 0.7;

    /** A quarter of a millimetre of paper, less than the line is wide. */
    private static final double NO_T_WAVE_MV = 0.025;

    /** Noise peaks at about this many times its RMS. */
    private static final double VISIBLE_CLEARANCE = 3;

    /** A doubt about the QT of this size gives a quality of one half. It is about the referees' D2 for a T-end. */
    private static final double HALF_QUALITY_MS = 36;

    /** Noise as high as the T wave hides its whole last slope, which lasts about this long. */
    private static final double T_SLOPE_MS = 100;

    private final Heartbeats beats;
    private final List<Integer> members;
    private final AverageBeat average;
    private final Marks marks;
    private final List<Integer> measuringViews;
    private final List<Cycle> cycles;

    private Family(Heartbeats beats, List<Integer> members, AverageBeat average, Marks marks, boolean allLeads) {
        this.beats = beats;
        this.members = members;
        this.average = average;
        this.marks = marks;
        int count = average.views().size();
        measuringViews = allLeads ? IntStream.range(0, count).boxed().toList() : List.of(marks.view());
        // Leads repeat one another, so together they count as two, or as one beside the measuring lead.
        double[] weights = IntStream.range(0, count)
                .mapToDouble(view -> 1.0 / count + (measuringViews.contains(view) ? 1.0 / measuringViews.size() : 0))
                .toArray();
        var averages = average.views().stream()
                .map(view -> Filters.smooth(view.millivolts(), Trace.RATE_HZ, Cycle.SIGMA_MS))
                .toList();
        cycles = members.stream()
                .map(beat -> average.views().stream()
                        .map(view -> AverageBeat.cycle(beats, beat, view.lead()))
                        .toList())
                .map(leads -> new Cycle(leads, averages, weights))
                .toList();
    }

    /** In the lead of that index, or over all leads. */
    static List<MeasuredBeat> measure(
            Heartbeats beats, List<Integer> members, boolean typical, OptionalInt lead, Calibration calibration) {
        var average = AverageBeat.of(beats, members);
        var view = IntStream.range(0, average.views().size())
                .filter(each -> lead.isEmpty() || average.views().get(each).lead() == lead.getAsInt())
                .findFirst();
        if (view.isEmpty()) {
            return members.stream().map(beat -> unmarked(beats, beat, typical)).toList();
        }
        var delineation = new Delineation(average, calibration);
        var marks = lead.isEmpty() ? delineation.overAllLeads() : delineation.inLead(view.getAsInt());
        var family = new Family(beats, members, average, marks, lead.isEmpty());
        boolean pWaves = family.hasPWaves();
        return IntStream.range(0, members.size())
                .mapToObj(member -> family.measure(member, typical, pWaves))
                .toList();
    }

    private static MeasuredBeat unmarked(Heartbeats beats, int beat, boolean typical) {
        return new MeasuredBeat(
                beat + 1, Trace.ms(beats.peak(beat)), rrMs(beats, beat), Map.of(), Optional.empty(), typical, 0);
    }

    private static OptionalDouble rrMs(Heartbeats beats, int beat) {
        double interval = beats.unbrokenIntervalBefore(beat);
        return Double.isNaN(interval) ? OptionalDouble.empty() : OptionalDouble.of(Trace.ms(interval));
    }

    private MeasuredBeat measure(int member, boolean typical, boolean pWaves) {
        var cycle = cycles.get(member);
        int beat = members.get(member);
        var positions = new EnumMap<Landmark, Double>(Landmark.class);
        double qrsDelay = cycle.delay(marks.position(Q_ONSET) - MARGIN, marks.position(QRS_END), QRS_STRAY_MS);
        double tEnd = marks.position(T_END);
        double tDelay =
                cycle.delay(Math.max(marks.position(QRS_END) + MARGIN, tEnd - BEFORE_T_END), tEnd + MARGIN, T_STRAY_MS);
        place(positions, cycle, Q_ONSET, qrsDelay, Q_ONSET);
        place(positions, cycle, QRS_END, qrsDelay, QRS_END);
        if (!isTWaveDrowned(cycle)) {
            place(positions, cycle, T_END, tDelay, QRS_END);
        }
        if (pWaves && !isPremature(beat)) {
            double pDelay = cycle.delay(marks.position(P_ONSET) - MARGIN, marks.position(P_END), P_STRAY_MS);
            double latest = marks.position(Q_ONSET) + qrsDelay - marks.position(P_END);
            place(positions, cycle, P_ONSET, Math.min(pDelay, latest), P_ONSET);
            place(positions, cycle, P_END, Math.min(pDelay, latest), P_ONSET);
        }
        double tPeak = Math.min(tEnd + tDelay, Math.max(marks.tPeak() + tDelay, marks.position(QRS_END) + qrsDelay));
        var timesMs = new EnumMap<Landmark, Double>(Landmark.class);
        positions.forEach((landmark, position) -> timesMs.put(landmark, timeMs(beat, position)));
        var tWave = Optional.of(new TWave(timeMs(beat, tPeak), marks.tAmplitudeMv()))
                .filter(wave -> timesMs.containsKey(T_END));
        double quality = timesMs.containsKey(Q_ONSET) && timesMs.containsKey(T_END) ? quality(member) : 0;
        return new MeasuredBeat(beat + 1, timeMs(beat, PEAK), rrMs(beats, beat), timesMs, tWave, typical, quality);
    }

    /** A mark is placed only where a measuring lead shows the wave that leads up to it, and a little beyond. */
    private void place(Map<Landmark, Double> positions, Cycle cycle, Landmark landmark, double delay, Landmark since) {
        double position = marks.position(landmark) + delay;
        double from = Math.min(position, marks.position(since)) - MARGIN;
        if (measuringViews.stream().anyMatch(view -> cycle.shows(view, from, position + MARGIN / 2.0))) {
            positions.put(landmark, position);
        }
    }

    /** A nearly flat T wave that is no higher than the beat's own disturbances, as in atrial fibrillation, has no end to be seen. */
    private boolean isTWaveDrowned(Cycle cycle) {
        double disturbanceMv = Math.sqrt(
                cycle.unexplainedPower(marks.view(), marks.position(QRS_END) + MARGIN, marks.position(T_END)));
        double amplitudeMv = Math.abs(marks.tAmplitudeMv());
        return amplitudeMv < NO_T_WAVE_MV && amplitudeMv < VISIBLE_CLEARANCE * disturbanceMv;
    }

    /** So early that the average's P wave would lie in the T wave before. */
    private boolean isPremature(int beat) {
        return marks.position(P_END) + beats.intervalBefore(beat) < marks.position(T_END);
    }

    private boolean hasPWaves() {
        if (members.size() < 2) {
            return false;
        }
        double from = Math.max(0, marks.position(P_ONSET) - MARGIN);
        double to = marks.position(P_END);
        // Each beat is part of the average, which therefore explains a share of it by chance.
        double chance = (members.size() - 1.0) / members.size();
        double[] repeated = IntStream.range(0, average.views().size())
                .mapToDouble(view -> Series.quantile(
                        cycles.stream()
                                .mapToDouble(cycle -> 1
                                        - cycle.unexplainedPower(view, from, to) / chance / cycle.power(view, from, to))
                                .toArray(),
                        1 - MOST_BEATS))
                .toArray();

        return Series.quantile(repeated, 0.75) >= REPEATED_SHARE_OF_P;
    }

    private double quality(int member) {
        double from = marks.position(QRS_END) + MARGIN;
        double to = marks.position(T_END);
        int beat = members.get(member);
        double disturbanceMv = Series.median(measuringViews.stream()
                .mapToDouble(view -> Math.hypot(
                        cycles.get(member).noiseMv(view, from, to),
                        beats.wanderMv(
                                        average.views().get(view).lead(),
                                        beat,
                                        marks.position(Q_ONSET) - PEAK,
                                        to - PEAK)
                                / 4))
                .toArray());
        double doubtMs = Math.hypot(
                Trace.ms(Math.hypot(
                        marks.estimate(Q_ONSET).spread(), marks.estimate(T_END).spread())),
                T_SLOPE_MS * disturbanceMv / Math.abs(marks.tAmplitudeMv()));
        return Double.isFinite(doubtMs) ? 1 / (1 + Math.pow(doubtMs / HALF_QUALITY_MS, 2)) : 0;
    }

    private double timeMs(int beat, double position) {
        return Trace.ms(beats.peak(beat) + position - PEAK);
    }
}
