package org.fiducia.core.paper;

import org.fiducia.core.paper.layout.Layout;
import org.fiducia.core.paper.layout.PageStructure;
import org.fiducia.core.paper.text.HandheldReport;
import org.fiducia.core.paper.text.PageText;
import org.fiducia.core.paper.text.PrintedScale;

/** Replaces the layout that the signals suggested, where the labels or the beats show another. */
final class LayoutChoice {
    private static final Layout CONTINUED = new Layout(Layout.Format.CONTINUED, 0, false);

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

    private static boolean showsOneLead(PageStructure found, PageText text) {
        // The device is named in the footer, which this reads.
        double lastBaseline =
                found.rows().rows().get(found.rows().rows().size() - 1).baseline();
        PrintedScale.find(text, box -> box.top() > lastBaseline);
        return (HandheldReport.of(text.knownText()).recognised() || found.rowsShowDifferentSeconds())
                && !new LeadNamer(found, text).showsSeveralLeads();
    }
}
