package org.fiducia.platform.recordings;

import java.util.Arrays;
import java.util.List;
import org.fiducia.core.delineation.RPeaks;
import org.fiducia.core.ecg.Recording;

/** A stretch of a stored recording. The signal's own time starts at 0; {@code firstSample} places it in the whole. */
public record RecordingExcerpt(int firstSample, Recording signal) {
    public double startMs() {
        return signal.timeMs(firstSample);
    }

    /** The times of the R peaks, from the start of the whole recording. */
    public List<Double> rPeaksMs() {
        return Arrays.stream(RPeaks.detect(signal))
                .mapToObj(sample -> signal.timeMs(firstSample + sample))
                .toList();
    }
}
