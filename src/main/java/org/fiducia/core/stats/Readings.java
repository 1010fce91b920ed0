package org.fiducia.core.stats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.fiducia.core.delphi.BeatConsensus;
import org.fiducia.core.delphi.BeatMarks;
import org.fiducia.core.delphi.Consensus;
import org.fiducia.core.delphi.Mark;

/** Each referee's own value of an interval in each beat, from their standing marks. */
public final class Readings {
    private final List<BeatReadings> beats;

    /**
     * One beat's values, in the order of its panel. NaN means that a referee has no value; it never leaves this
     * package.
     */
    private static final class BeatReadings {
        private final BeatMarks beat;
        private final double[] startMs;
        private final double[] ms;

        BeatReadings(BeatMarks beat, double[] startMs, double[] ms) {
            this.beat = beat;
            this.startMs = startMs;
            this.ms = ms;
        }

        double of(String referee) {
            int place = beat.panel().indexOf(referee);
            return place < 0 ? Double.NaN : ms[place];
        }

        boolean isComplete() {
            for (double value : ms) {
                if (Double.isNaN(value)) {
                    return false;
                }
            }
            return true;
        }

        double mediansWithout(String referee) {
            int place = beat.panel().indexOf(referee);
            var starts = new double[ms.length];
            var ends = new double[ms.length];
            int count = 0;
            for (int i = 0; i < ms.length; i++) {
                if (i != place && !Double.isNaN(ms[i])) {
                    starts[count] = startMs[i];
                    ends[count++] = startMs[i] + ms[i];
                }
            }
            return count == 0 ? Double.NaN : median(ends, count) - median(starts, count);
        }

        BeatReadings scaledBy(double factor) {
            var scaled = new BeatReadings(beat, startMs.clone(), ms.clone());
            for (int i = 0; i < ms.length; i++) {
                scaled.startMs[i] *= factor;
                scaled.ms[i] *= factor;
            }
            return scaled;
        }

        private static double median(double[] values, int count) {
            Arrays.sort(values, 0, count);
            return (values[(count - 1) / 2] + values[count / 2]) / 2;
        }
    }

    private Readings(List<BeatReadings> beats) {
        this.beats = beats;
    }

    public static Readings of(Consensus consensus, Interval interval) {
        return new Readings(consensus.beats().parallelStream()
                .map(beat -> read(beat, interval))
                .toList());
    }

    /** These QTs corrected for heart rate, in the beats that have an RR. */
    Readings corrected(QtCorrection correction) {
        var corrected = new ArrayList<BeatReadings>();
        for (var each : beats) {
            var rr = each.beat.rr();
            if (rr != null) {
                corrected.add(each.scaledBy(correction.correctedMs(1, rr.toDouble())));
            }
        }
        return new Readings(corrected);
    }

    /** Pairs two referees' values, on the beats that both measured. */
    public Pairs between(String referee, String other) {
        return pairs(referee, beat -> beat.of(other));
    }

    /** Pairs a referee's value with the interval between the other referees' median marks. */
    public Pairs againstOthers(String referee) {
        return pairs(referee, beat -> beat.mediansWithout(referee));
    }

    /** The beats that their whole panel measured. If panels differ, the one with the most values is used. */
    public Ratings ofWholePanel() {
        var byPanel = new LinkedHashMap<List<String>, List<BeatReadings>>();
        for (var each : beats) {
            if (each.isComplete()) {
                byPanel.computeIfAbsent(each.beat.panel(), unused -> new ArrayList<>())
                        .add(each);
            }
        }
        var largest = byPanel.entrySet().stream()
                .max(Comparator.comparingLong(
                        panel -> (long) panel.getKey().size() * panel.getValue().size()))
                .orElse(Map.entry(List.of(), List.of()));
        return new Ratings(
                largest.getKey(),
                largest.getValue().stream().map(each -> each.beat.id()).toList(),
                largest.getValue().stream().map(each -> each.ms).toArray(double[][]::new));
    }

    private Pairs pairs(String referee, ToDoubleFunction<BeatReadings> against) {
        var pairs = new Pairs.Builder();
        for (var each : beats) {
            double own = each.of(referee);
            double other = Double.isNaN(own) ? own : against.applyAsDouble(each);
            if (!Double.isNaN(other)) {
                pairs.add(each.beat.id(), own, other);
            }
        }
        return pairs.build();
    }

    private static BeatReadings read(BeatConsensus beat, Interval interval) {
        var panel = beat.marks().panel();
        var starts = beat.outcome(interval.from()).lastRound().standing();
        var ends = beat.outcome(interval.to()).lastRound().standing();
        var startMs = new double[panel.size()];
        var ms = new double[panel.size()];
        for (int i = 0; i < ms.length; i++) {
            var start = starts.of(panel.get(i)).map(Mark::time).orElse(null);
            var end = ends.of(panel.get(i)).map(Mark::time).orElse(null);
            startMs[i] = start == null ? Double.NaN : start.toDouble();
            ms[i] = start == null || end == null ? Double.NaN : end.minus(start).toDouble();
        }
        return new BeatReadings(beat.marks(), startMs, ms);
    }
}
