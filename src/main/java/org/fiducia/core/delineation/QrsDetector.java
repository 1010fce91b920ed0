package org.fiducia.core.delineation;

import static org.fiducia.core.delineation.Trace.samples;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Decides which swings of the leads' joint envelope are QRS complexes. */
final class QrsDetector {
    /** Ventricles cannot beat again sooner. */
    private static final int REFRACTORY = samples(200);

    /** A T wave sharp enough to pass for a complex comes within this time after its own. */
    private static final int PEAKED_T_WAVE_REACH = samples(330);

    /** Later T waves are ever broader and so lower in the band, while early ventricular beats become likelier. */
    private static final int T_WAVE_REACH = samples(620);

    /** A P wave or an atrial pacing spike lies within this time before its complex. */
    private static final int P_WAVE_REACH = samples(320);

    /** Heights are shares of the usual complex's nearby. */
    private static final double SURE_HEIGHT = 0.33;

    private static final double FAINT_HEIGHT = 0.14;

    /** A swing beside a complex is its P or T wave if it is lower than this share of it, and of the usual complex. */
    private static final double SIDE_WAVE_SHARE = 0.62;

    /** An interval this many times the usual one has probably lost a beat. */
    private static final double SUSPECT_PAUSE = 1.6;

    /** In a long pause the usual height sinks to that of P waves and noise; it is held at this. */
    private static final double LOWEST_LEVEL = 0.3;

    private static final int NEARBY_BLOCKS = 2;
    private static final int NEARBY_BEATS = 4;

    private record Swing(int at, double height) {}

    private QrsDetector() {}

    /** The middle of each complex, in samples at {@link Trace#RATE_HZ}. */
    static int[] find(List<QrsBand> leads) {
        var swings = swings(jointEnvelope(leads));
        var sure = swings.stream().filter(swing -> swing.height >= SURE_HEIGHT).toList();
        var beats = IntStream.range(0, sure.size())
                .filter(i -> !isSideWave(sure, i))
                .mapToObj(sure::get)
                .toList();
        return withFaintBeats(beats, swings).stream().mapToInt(Swing::at).toArray();
    }

    /** Each lead counts relative to its own complexes, so the level holds where one lead gives way to another. */
    private static double[] jointEnvelope(List<QrsBand> leads) {
        var joint = new double[leads.get(0).envelope().length];
        var trust = new double[joint.length];
        for (var lead : leads) {
            double[] envelope = lead.envelope();
            for (int i = 0; i < joint.length; i++) {
                if (!Double.isNaN(envelope[i])) {
                    // The cap keeps one electrode's jolt from outvoting the other leads.
                    joint[i] +=
                            lead.trust() * Math.min(envelope[i] / lead.qrsMv(), 2 + envelope[i] / lead.qrsMv() / 50);
                    trust[i] += lead.trust();
                }
            }
        }
        Arrays.setAll(joint, i -> joint[i] / trust[i]);
        return joint;
    }

    private static List<Swing> swings(double[] envelope) {
        double[] maxima = QrsBand.blockMaxima(envelope);
        double[] quiet = QrsBand.blockQuietLevels(envelope);
        var swings = new ArrayList<Swing>();
        for (int i = 1; i < envelope.length - 1; i++) {
            if (envelope[i] > envelope[i - 1]
                    && envelope[i] >= envelope[i + 1]
                    && Series.indexOfMax(envelope, i - REFRACTORY, i + REFRACTORY) == i) {
                int block = Math.min(i / QrsBand.BLOCK, maxima.length - 1);
                double usual = Series.median(Series.window(maxima, block - NEARBY_BLOCKS, 2 * NEARBY_BLOCKS + 1));
                double level = Math.max(LOWEST_LEVEL, usual);
                double floor = Double.isNaN(quiet[block]) ? 0 : Math.min(quiet[block], level / 2);
                swings.add(new Swing(i, (envelope[i] - floor) / (level - floor)));
            }
        }
        return swings;
    }

    private static boolean isSideWave(List<Swing> swings, int index) {
        var swing = swings.get(index);
        for (int other = Math.max(0, index - 2); other <= Math.min(swings.size() - 1, index + 1); other++) {
            int delay = swing.at - swings.get(other).at;
            double share = SIDE_WAVE_SHARE * Series.ramp(delay, T_WAVE_REACH, PEAKED_T_WAVE_REACH);
            if (delay > -P_WAVE_REACH && swing.height < share * Math.min(1, swings.get(other).height)) {
                return true;
            }
        }
        // The recording may begin with the T wave of a complex that it does not hold.
        return swing.at < PEAKED_T_WAVE_REACH && swing.height < SIDE_WAVE_SHARE;
    }

    private static List<Swing> withFaintBeats(List<Swing> beats, List<Swing> swings) {
        double[] intervals = IntStream.range(1, beats.size())
                .mapToDouble(i -> beats.get(i).at - beats.get(i - 1).at)
                .toArray();
        var all = new ArrayList<>(beats);
        int next = 0;
        for (int i = 0; i < intervals.length; i++) {
            while (swings.get(next).at <= beats.get(i).at) {
                next++;
            }
            int first = next;
            while (swings.get(next).at < beats.get(i + 1).at) {
                next++;
            }
            double usual = Series.median(Series.window(intervals, i - NEARBY_BEATS, 2 * NEARBY_BEATS + 1));
            searchPause(beats.get(i), beats.get(i + 1), swings.subList(first, next), usual, all);
        }
        all.sort(Comparator.comparingInt(Swing::at));
        return all;
    }

    private static void searchPause(Swing before, Swing after, List<Swing> between, double usual, List<Swing> found) {
        if (after.at - before.at < SUSPECT_PAUSE * usual) {
            return;
        }
        double clearance = usual / 2;
        between.stream()
                .filter(swing -> swing.at - before.at > clearance && after.at - swing.at > clearance)
                .filter(swing -> swing.height >= FAINT_HEIGHT)
                .max(Comparator.comparingDouble(Swing::height))
                .filter(swing -> standsOut(swing, between))
                .ifPresent(found::add);
    }

    /** A P wave that was not conducted is no higher than the other P and T waves of the pause. */
    private static boolean standsOut(Swing candidate, List<Swing> between) {
        return candidate.height >= SURE_HEIGHT
                || between.stream().allMatch(other -> other.equals(candidate) || 2 * other.height < candidate.height);
    }
}
