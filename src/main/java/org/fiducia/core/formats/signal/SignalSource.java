package org.fiducia.core.formats.signal;

import java.nio.file.Path;
import java.util.List;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.formats.channel.LoadedSignals;
import org.fiducia.core.formats.channel.Refusal;
import org.fiducia.core.formats.channel.StoredSignals;
import org.fiducia.core.formats.channel.Timeline;

/** A recording that is read a stretch at a time. It needs no closing; its files must stay while it is used. */
public final class SignalSource {
    private final String fileName;
    private final List<Path> files;
    private final Timeline timeline;

    SignalSource(String fileName, List<Path> files, StoredSignals stored) {
        this.files = files;
        this.fileName = fileName;
        this.timeline = Refusal.naming(fileName, () -> new Timeline(stored));
    }

    public static SignalSource of(Recording recording) {
        return new SignalSource("The recording", List.of(), new LoadedSignals(recording, List.of()));
    }

    public double rateHz() {
        return timeline.rateHz();
    }

    /** In the file's order, in their standard spelling, and all different. */
    public List<String> leadNames() {
        return timeline.leadNames();
    }

    /** Of each lead; it always fits an {@code int}. */
    public long sampleCount() {
        return timeline.sampleCount();
    }

    /** Sentences that name the file. Each call passes over the whole of a WFDB record to test its checksums. */
    public List<String> warnings() {
        return Refusal.naming(fileName, timeline::warnings).stream()
                .map(warning -> fileName + ": " + warning + ".")
                .toList();
    }

    /** A stretch that lies inside the recording. Its time starts anew at 0. */
    public Recording read(long fromSample, int count) {
        return Refusal.naming(fileName, () -> timeline.read(fromSample, count));
    }

    /** Refuses a recording of more than 30 million samples over all leads. */
    public Recording readAll() {
        return read(0, (int) sampleCount());
    }

    /** Those that it is read from. */
    List<Path> files() {
        return files;
    }

    Timeline timeline() {
        return timeline;
    }
}
