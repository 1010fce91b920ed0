package org.fiducia.core.paper.layout;

import java.util.List;
import java.util.Objects;
import org.fiducia.core.BadInputException;
import org.fiducia.core.paper.image.Pixel;
import org.jspecify.annotations.Nullable;

/**
 * A person's corrections of a page's rows and columns, in the picture's pixels. What is null or empty is found from the
 * page.
 *
 * @param addedRows a point on the baseline of each row that must be read
 * @param removedRows a point on each line that must not be read as a row
 * @param rowStart a point at which a row's trace begins; all rows begin above or below it
 * @param simultaneousColumns whether every column shows the same seconds
 */
public record LayoutHints(
        List<Pixel> addedRows,
        List<Pixel> removedRows,
        @Nullable Pixel rowStart,
        @Nullable Pixel rowEnd,
        @Nullable Boolean simultaneousColumns) {
    /** More than any page has. */
    private static final int MOST_ROWS = 20;

    public static final LayoutHints NONE = new LayoutHints(List.of(), List.of(), null, null, null);

    public LayoutHints {
        addedRows = List.copyOf(Objects.requireNonNullElse(addedRows, List.of()));
        removedRows = List.copyOf(Objects.requireNonNullElse(removedRows, List.of()));
        if (Math.max(addedRows.size(), removedRows.size()) > MOST_ROWS) {
            throw new BadInputException("At most " + MOST_ROWS + " rows can be added, and as many removed.");
        }
    }

    /** Returns the hints that hold for any page of the same machine. */
    public LayoutHints withoutPositions() {
        return new LayoutHints(List.of(), List.of(), null, null, simultaneousColumns);
    }
}
