package org.fiducia.core.paper.text;

import java.util.List;
import org.fiducia.core.paper.image.PixelBox;
import org.jspecify.annotations.Nullable;

/**
 * What a page's header says, as it was read: a person must confirm it. It identifies the patient, so {@link #toString}
 * shows none of it. What was not found is null.
 *
 * @param text all of it, line by line
 * @param box what must be masked to hide it, in the picture's pixels
 * @param phrases where the text stands; on a tilted page they spare the traces that the box takes in
 */
public record Header(
        @Nullable String id,
        @Nullable String name,
        @Nullable String birthDate,
        @Nullable String sex,
        @Nullable String date,
        @Nullable Integer qtMs,
        @Nullable Integer rateBpm,
        @Nullable Double speedMmPerSecond,
        @Nullable Double gainMmPerMv,
        String text,
        PixelBox box,
        List<PixelBox> phrases) {
    public Header {
        phrases = List.copyOf(phrases);
    }

    @Override
    public String toString() {
        return "Header at " + box;
    }
}
