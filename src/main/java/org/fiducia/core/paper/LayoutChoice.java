package org.fiducia.core.paper;

import org.fiducia.core.paper.layout.ColumnTiming;
import org.fiducia.core.paper.layout.Layout;
import org.fiducia.core.paper.layout.PageStructure;
import org.fiducia.core.paper.text.HandheldReport;
import org.fiducia.core.paper.text.PageText;
import org.fiducia.core.paper.text.PrintedMeasurements;
import org.fiducia.core.paper.text.PrintedScale;

/** Replaces the layout that the signals suggested where the labels or the beats show another, and notes what it leaves out. */
final class LayoutChoice {
    private static final Layout CONTINUED = new Layout(Layout.Format.CONTINUED, 0, false);

    /** If the rows extend further than a pulse's width beyond the last column, they hold leads that were not read. */
    private static final double MAX_UNREAD_WIDTH_MM = 12;

    private LayoutChoice() {}

    static PageStructure of(PageStructure found, PageText text) {
        if (!found.isConfirmedBySignals() && showsOneLead(found, text)) {
            return found.as(CONTINUED).orElse(found);
        }
        return new LabelledLayout(found, text)
                .contradiction()
                .flatMap(found::as)
                .orElse(found);
    }

    static void noteWhatIsLeftOut(PageStructure structure, ColumnTiming.Result timing, PageNotes notes) {
        var arrangement = timing.arrangement();
        if (timing.stripIsUnrelated()) {
            notes.warn(
                    PageNotes.DOUBTFUL_QUALITY,
                    "The rhythm strip shows other beats than the columns above it. Measure in one lead at a time.");
        }
        for (var row : structure.rows().unread()) {
            long above = structure.rows().rows().stream()
                    .filter(other -> other.baseline() < row.baseline())
                    .count();
            notes.warn(
                    PageNotes.DOUBTFUL_QUALITY,
                    "A line " + (above == 0 ? "above the first row" : "below row " + above)
                            + " was not read. If it is a trace, add it as a row.");
        }
        long used = arrangement.places().stream()
                .map(place -> place.row().region().row())
                .distinct()
                .count();
        if (used < structure.rows().rows().size()) {
            notes.warn(
                    PageNotes.DOUBTFUL_QUALITY,
                    "The page has " + structure.rows().rows().size() + " rows, and the layout " + arrangement.layout()
                            + " reads only the first " + used + ". Change the layout, or remove a row.");
        }
        if (arrangement.columns().widthBeyondLastColumn() > structure.ink().pixels(MAX_UNREAD_WIDTH_MM)) {
            notes.warn(
                    PageNotes.DOUBTFUL_QUALITY,
                    "The rows go on to the right of the last column; that part was not read. Check the layout, or set where the rows end.");
        }
    }

    private static boolean showsOneLead(PageStructure found, PageText text) {
        // The device is named in the header or the footer. Both are read for the speed anyway.
        PrintedMeasurements.find(text, found.rows().rows().get(0).baseline());
        double lastBaseline =
                found.rows().rows().get(found.rows().rows().size() - 1).baseline();
        PrintedScale.find(text, box -> box.top() > lastBaseline);
        return (HandheldReport.of(text.knownText()).recognised() || found.rowsShowDifferentSeconds())
                && !new LeadNamer(found, text).showsSeveralLeads();
    }
}
