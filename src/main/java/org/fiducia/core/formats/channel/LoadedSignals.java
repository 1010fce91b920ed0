package org.fiducia.core.formats.channel;

import java.util.List;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.Recording;

/** Signals that are wholly in memory, as those of short resting ECGs are. */
public record LoadedSignals(Recording recording, List<String> warnings) implements StoredSignals {
    @Override
    public double frameRateHz() {
        return recording.rateHz();
    }

    @Override
    public long frameCount() {
        return recording.sampleCount();
    }

    @Override
    public List<Channel> channels() {
        return recording.leadNames().stream().map(name -> new Channel(name, 1)).toList();
    }

    @Override
    public double[][] readFrames(long first, int count) {
        return recording.slice((int) first, (int) first + count).leads().stream()
                .map(Lead::millivolts)
                .toArray(double[][]::new);
    }
}
