package org.fiducia.core.delineation;

import java.util.Arrays;
import java.util.List;
import org.fiducia.core.ecg.Recording;

/** Finds a recording's heartbeats, using all its leads wherever each has samples. */
public final class RPeaks {
    /** Among a dozen leads of pure noise, one can reach this. */
    private static final double TRUST_BY_CHANCE = 0.012;

    private RPeaks() {}

    /**
     * The sample of each R peak, in order; none for a flat line or noise. The peak is the tip of the R wave in lead II,
     * or in the clearest lead where II is absent or poor; of a complex with next to no R wave it is the trough.
     */
    public static int[] detect(Recording recording) {
        return Arrays.stream(timesMs(recording))
                .mapToInt(timeMs -> Math.min(recording.sampleAt(timeMs), recording.sampleCount() - 1))
                .toArray();
    }

    /** The same peaks as times, which are finer than the samples. */
    public static double[] timesMs(Recording recording) {
        return Arrays.stream(find(QrsBand.allOf(recording))).map(Trace::ms).toArray();
    }

    /** In fractional samples at {@link Trace#RATE_HZ}. */
    static double[] find(List<QrsBand> allLeads) {
        var leads = allLeads.stream().filter(lead -> lead.trust() > 0).toList();
        if (leads.stream().noneMatch(lead -> lead.trust() > TRUST_BY_CHANCE)) {
            return new double[0];
        }
        int last = leads.get(0).band().length - 1;
        return Arrays.stream(PeakPlacement.place(leads, QrsDetector.find(leads)))
                .filter(sample -> sample >= 0 && sample <= last)
                .toArray();
    }
}
