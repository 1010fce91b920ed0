package org.fiducia.core.delineation;

import java.util.Arrays;
import java.util.List;
import org.fiducia.core.ecg.Recording;

/** Detects a recording's heartbeats, using each lead wherever it has usable samples. */
public final class RPeaks {
    /** From 0 to 1. Among twelve leads of pure noise, one can reach this reliability by chance. */
    static final double MAX_NOISE_RELIABILITY = 0.012;

    private RPeaks() {}

    /**
     * Returns the sample of each R peak, in order; none for a flat line or noise. The peak is that of the R wave in
     * lead II, or in the clearest lead if II is absent or poor. For a complex with almost no R wave it is the trough.
     */
    public static int[] detect(Recording recording) {
        return Arrays.stream(timesMs(recording))
                .mapToInt(timeMs -> Math.min(recording.sampleAt(timeMs), recording.sampleCount() - 1))
                .toArray();
    }

    /** Returns the same peaks as times, with a finer resolution than the samples. */
    public static double[] timesMs(Recording recording) {
        return Arrays.stream(find(QrsBandLead.allOf(recording)))
                .map(PreprocessedLead::ms)
                .toArray();
    }

    /** Returns the peaks in fractional samples at {@link PreprocessedLead#RATE_HZ}. */
    static double[] find(List<QrsBandLead> allLeads) {
        var leads = allLeads.stream().filter(lead -> lead.reliability() > 0).toList();
        if (leads.stream().noneMatch(lead -> lead.reliability() > MAX_NOISE_RELIABILITY)) {
            return new double[0];
        }
        int last = leads.get(0).band().length - 1;
        return Arrays.stream(RPeakAligner.place(leads, QrsDetector.find(leads)))
                .filter(sample -> sample >= 0 && sample <= last)
                .toArray();
    }
}
