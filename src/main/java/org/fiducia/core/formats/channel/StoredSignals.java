package org.fiducia.core.formats.channel;

import java.io.IOException;
import java.util.List;

/**
 * The voltages in a file, as a sequence of frames of equal duration. Each channel has a fixed number of samples in a
 * frame.
 */
public interface StoredSignals {
    double frameRateHz();

    long frameCount();

    List<Channel> channels();

    /** For each channel its samples in these frames, in millivolts, with NaN for a gap. */
    double[][] readFrames(long first, int count) throws IOException;

    /** The warnings, as sentences without the file's name. This may read the whole file. */
    List<String> warnings() throws IOException;
}
