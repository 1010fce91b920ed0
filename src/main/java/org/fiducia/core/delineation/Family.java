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

    /** A T wave has all but ended this long before its mark. */
    private static final int P_OVERLAP = samples(20);

    /** Fibrillation waves and noise differ from beat to beat; in most beats P waves repeat this share of their power. */
    private static final double REPEATED_SHARE_OF_P = 0.4;

    private static final double MOST_BEATS = 0.7;

    /**
     * For each ms of doubt about its end, a T wave's last slope must move the trace this far: 12 µV, half a line's width
     * on paper, at a doubt of 36 ms. It leaves one T wave in a hundred without an end, over all leads of LUDB.
     */
    private static final double LEAST_FALL_MV_PER_MS_OF_DOUBT = 0.012 / 36;

    /** A doubt about the QT of this size gives a quality of one half. It is about the referees' D2 for a T-end. */
    private static final double HALF_QUALITY_MS = 36;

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
        if (hasTEnd()) {
            place(positions, cycle, T_END, tDelay, QRS_END);
        }
        if (pWaves && !isPWaveHidden(beat)) {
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

    /** A faint wave can have a plain end, and so can a tall one of an odd shape; one that is faint and odd has none. Nor has one that would end within the complex, as among spikes of noise. */
    private boolean hasTEnd() {
        return marks.position(T_END) > marks.position(QRS_END) + MARGIN
                && marks.tFallMv()
                        >= LEAST_FALL_MV_PER_MS_OF_DOUBT
                                * Trace.ms(marks.estimate(T_END).spread());
    }

    /** In an early beat or at a fast rate the P wave begins inside the T wave before, and its edges cannot be seen. */
    private boolean isPWaveHidden(int beat) {
        double interval = beats.intervalBefore(beat);
        return marks.position(P_ONSET) + (Double.isNaN(interval) ? average.interval() : interval)
                < marks.position(T_END) - P_OVERLAP;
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
        // Noise as high as the T wave hides its whole last slope.
        double doubtMs = Math.hypot(
                Trace.ms(Math.hypot(
                        marks.estimate(Q_ONSET).spread(), marks.estimate(T_END).spread())),
                Delineation.LAST_T_SLOPE_MS * disturbanceMv / Math.abs(marks.tAmplitudeMv()));
        return Double.isFinite(doubtMs) ? 1 / (1 + Math.pow(doubtMs / HALF_QUALITY_MS, 2)) : 0;
    }

    private double timeMs(int beat, double position) {
        return Trace.ms(beats.peak(beat) + position - PEAK);
    }
}
