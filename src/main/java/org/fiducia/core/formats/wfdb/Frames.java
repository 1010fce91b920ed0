package org.fiducia.core.formats.wfdb;

import java.io.IOException;

/** The whole numbers in one signal file. */
interface Frames {
    /** Takes each signal's samples in order of time. */
    interface SampleReader {
        void accept(int signal, int value);
    }

    long count();

    boolean isGap(int value);

    void scan(long firstFrame, long endFrame, SampleReader reader) throws IOException;
}
