package org.fiducia.core.formats.wfdb;

import java.util.Set;
import org.fiducia.core.ecg.Landmark;

/**
 * One mark of a WFDB annotation file.
 *
 * @param tick its time, in the file's time resolution
 * @param code its kind, from ecgcodes.h
 * @param channel the signal that it belongs to
 * @param wave the {@code num} field: 0 for P, 1 for QRS, 2 for T
 */
record Annotation(long tick, int code, int channel, int wave) {
    static final int NORMAL_BEAT = 1;
    static final int UNCLASSIFIED_BEAT = 13;
    static final int P_PEAK = 24;
    static final int T_PEAK = 27;
    static final int U_PEAK = 29;
    static final int ONSET = 39;
    static final int END = 40;

    static final int P_WAVE = 0;
    static final int QRS = 1;
    static final int T_WAVE = 2;
    static final int U_WAVE = 3;

    /** The codes other than 1 to 13 that ecgmap.h counts as a QRS complex. */
    private static final Set<Integer> RARER_BEATS = Set.of(25, 30, 31, 34, 35, 38, 41);

    /** The {@code num} field of that wave's marks. */
    static int numberOf(Landmark.Wave wave) {
        return switch (wave) {
            case P -> P_WAVE;
            case QRS -> QRS;
            case T -> T_WAVE;
        };
    }

    static int codeOf(Landmark landmark) {
        return switch (landmark.position()) {
            case ONSET -> ONSET;
            case PEAK ->
                switch (landmark.wave()) {
                    case P -> P_PEAK;
                    case QRS -> NORMAL_BEAT;
                    case T -> T_PEAK;
                };
            case END -> END;
        };
    }

    boolean isBeat() {
        return (code >= NORMAL_BEAT && code <= UNCLASSIFIED_BEAT) || RARER_BEATS.contains(code);
    }

    boolean isPeak() {
        return isBeat() || code == P_PEAK || code == T_PEAK || code == U_PEAK;
    }

    boolean isBoundary() {
        return code == ONSET || code == END;
    }

    int waveOfPeak() {
        return switch (code) {
            case P_PEAK -> P_WAVE;
            case T_PEAK -> T_WAVE;
            case U_PEAK -> U_WAVE;
            default -> QRS;
        };
    }
}
