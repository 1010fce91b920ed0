package org.fiducia.core.paper;

import org.fiducia.core.paper.layout.LeadArrangement;
import org.fiducia.core.paper.trace.Centreline;
import org.fiducia.core.paper.trace.Contour;
import org.fiducia.core.paper.trace.SearchRegion;

/**
 * One printed lead, traced on the rectified page.
 *
 * @param fromVector whether the centreline is a PDF's own polyline, and not fitted to ink
 */
record TracedLead(
        LeadArrangement.Place place, SearchRegion region, Contour contour, Centreline centreline, boolean fromVector) {}
