package org.fiducia.core.paper;

import org.fiducia.core.paper.layout.Arrangement;
import org.fiducia.core.paper.trace.Contour;
import org.fiducia.core.paper.trace.Course;
import org.fiducia.core.paper.trace.Line;

/**
 * One printed lead, followed across the sheet.
 *
 * @param exact whether the line is a PDF's own, and not read from ink
 */
record TracedLead(Arrangement.Place place, Course course, Contour contour, Line line, boolean exact) {}
