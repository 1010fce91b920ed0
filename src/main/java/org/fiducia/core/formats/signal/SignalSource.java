package org.fiducia.core.formats.signal;

import java.nio.file.Path;
import java.util.List;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.formats.channel.CommonRateSignals;
import org.fiducia.core.formats.channel.FileFormatException;
import org.fiducia.core.formats.channel.LoadedSignals;
import org.fiducia.core.formats.channel.StoredSignals;

/** A recording that is read in parts. It needs no closing, but its files must exist while it is used. */
public final class SignalSource {
    private final String fileName;
    private final List<Path> files;
    private final CommonRateSignals signals;

    SignalSource(String fileName, List<Path> files, StoredSignals stored) {
        this.files = files;
        this.fileName = fileName;
        this.signals = FileFormatException.withFileName(fileName, () -> new CommonRateSignals(stored));
    }

    public static SignalSource of(Recording recording) {
        return new SignalSource("The recording", List.of(), new LoadedSignals(recording, List.of()));
    }

    public double rateHz() {
        return signals.rateHz();
    }

    /** The leads' names in the file's order. They are in their standard spelling, and distinct. */
    public List<String> leadNames() {
        return signals.leadNames();
    }

    /** The number of samples in each lead. It always fits an {@code int}. */
    public long sampleCount() {
        return signals.sampleCount();
    }

    /**
     * The warnings, as sentences that name the file. Each call reads the whole of a WFDB record to test its checksums.
     */
    public List<String> warnings() {
        return FileFormatException.withFileName(fileName, signals::warnings).stream()
                .map(warning -> fileName + ": " + warning + ".")
                .toList();
    }

    /** Reads a part that lies inside the recording. The part's time starts at 0. */
    public Recording read(long fromSample, int count) {
        return FileFormatException.withFileName(fileName, () -> signals.read(fromSample, count));
    }

    /** Refuses a recording of more than 30 million samples over all leads. */
    public Recording readAll() {
        return read(0, (int) sampleCount());
    }

    /** The files that it is read from. */
    List<Path> files() {
        return files;
    }

    CommonRateSignals signals() {
        return signals;
    }
}
