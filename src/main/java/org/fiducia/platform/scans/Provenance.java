package org.fiducia.platform.scans;

import java.time.Instant;
import java.util.Locale;
import org.fiducia.core.paper.DigitizerSettings;
import org.fiducia.platform.Texts;

/**
 * Where a digitized recording came from.
 *
 * @param sha256 of the file as it was uploaded, in which the report begins on {@code firstPage}, counted from 1
 * @param settings with the anchors and working rectangles, in its hints
 * @param masked whether it was read from the masked picture that erasing leaves
 */
public record Provenance(
        long recordingId,
        String record,
        long scanId,
        String scan,
        String sha256,
        int firstPage,
        String digitizerVersion,
        DigitizerSettings settings,
        boolean masked,
        double quality,
        String acceptedBy,
        Instant acceptedAt) {
    private int anchorCount() {
        return settings.hints().stream().mapToInt(hint -> hint.anchors().size()).sum();
    }

    public String sentence() {
        return String.format(
                Locale.ROOT,
                "Digitized by version %s with %s, at quality %.2f; accepted by %s.",
                digitizerVersion,
                Texts.count(anchorCount(), "anchor"),
                quality,
                acceptedBy);
    }
}
