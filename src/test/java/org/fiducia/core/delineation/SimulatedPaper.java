package org.fiducia.core.delineation;

import java.util.Random;
import org.fiducia.core.ecg.Filters;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.LeadNames;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.ecg.Resampling;

/** Simulates what printing and digitizing do to a recording. */
public final class SimulatedPaper {
    private static final double RATE_HZ = 500;
    private static final int COLUMN_SAMPLES = 1250;
    private static final double BLUNTING_SIGMA_MS = 2;
    private static final double ERROR_RMS_MV = 0.012;

    private SimulatedPaper() {}

    /** Returns the first 10 s as a 3x4 page shows them: smoothed, noisy, and each lead for only 2.5 s. */
    public static Recording threeByFour(Recording original, boolean rhythmStrip, long seed) {
        var random = new Random(seed);
        var recording = Resampling.toRate(original.slice(0, original.sampleAt(10_000)), RATE_HZ);
        var leads = LeadNames.TWELVE.stream().map(name -> {
            double[] trace =
                    Filters.smooth(recording.lead(name).orElseThrow().millivolts(), RATE_HZ, BLUNTING_SIGMA_MS);
            double error = 0;
            for (int i = 0; i < trace.length; i++) {
                error = 0.6 * error + 0.8 * ERROR_RMS_MV * random.nextGaussian();
                boolean printed =
                        i / COLUMN_SAMPLES == LeadNames.TWELVE.indexOf(name) / 3 || (rhythmStrip && name.equals("II"));
                trace[i] = printed ? trace[i] + error : Double.NaN;
            }
            return new Lead(name, trace);
        });
        return new Recording(RATE_HZ, leads.toList());
    }
}
