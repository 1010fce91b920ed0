package org.fiducia.core.paper.text;

import java.util.List;
import org.fiducia.core.paper.image.PixelBox;
import org.jspecify.annotations.Nullable;

/**
 * The fields of a page's header as OCR read them; a person must confirm them. They identify the patient, so {@link
 * #toString} shows none of them. A field that was not found is null.
 *
 * @param text the whole header, line by line
 * @param box what must be masked to hide it, in the picture's pixels
 * @param phrases the boxes of the text; on a tilted page, masking these hides less of the traces than masking the box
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
