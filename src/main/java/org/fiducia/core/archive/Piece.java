package org.fiducia.core.archive;

import java.util.Map;
import java.util.Optional;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.ecg.Recording;

/**
 * A recording, or a stretch of a long one, with the released beats in it.
 *
 * @param start of the stretch, from the start of the recording
 * @param rPeaks its beats by number, each with its R peak if one was found
 */
public record Piece(String record, Millis start, Recording signal, Map<Integer, Optional<Millis>> rPeaks) {}
