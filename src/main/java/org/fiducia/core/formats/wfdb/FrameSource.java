package org.fiducia.core.formats.wfdb;

import java.io.IOException;

/** Reads the stored whole numbers of one signal file. */
interface FrameSource {
    /** Receives each signal's samples in order of time. */
    interface SampleConsumer {
        void accept(int signal, int value);
    }

    long count();

    boolean isGap(int value);

    void scan(long firstFrame, long endFrame, SampleConsumer reader) throws IOException;
}
