package org.fiducia.platform.recordings;

import java.util.List;
import java.util.Optional;
import org.fiducia.core.ecg.LeadNames;
import org.fiducia.core.ecg.Millis;

/** What is known of a study's recording without reading its samples. */
public record StoredRecording(
        long id,
        String name,
        String pseudonym,
        double rateHz,
        int sampleCount,
        List<String> leadNames,
        List<String> warnings) {
    /** The limit counts the samples of all leads, since a download is made in memory. */
    static final int MAX_DOWNLOAD_SAMPLES = 10_000_000;

    public double longestDownloadMs() {
        return (Math.floorDiv(MAX_DOWNLOAD_SAMPLES, leadNames.size()) - 2) * 1000.0 / rateHz;
    }

    public double durationMs() {
        return sampleCount * 1000.0 / rateHz;
    }

    public Millis timeOf(int sample) {
        return Millis.of(sample * 1000.0 / rateHz);
    }

    /** The nearest sample that the recording has. */
    public int sampleAt(double timeMs) {
        return (int) Math.max(0, Math.min(sampleCount - 1, Math.round(timeMs * rateHz / 1000)));
    }

    /** The recording's own spelling of a lead, if it has that lead. */
    public Optional<String> lead(String name) {
        return leadNames.stream()
                .filter(LeadNames.standard(name)::equalsIgnoreCase)
                .findFirst();
    }
}
