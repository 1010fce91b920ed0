package org.fiducia.core.paper;

/**
 * A part of a lead, one large square long.
 *
 * @param quality from 0 to 1; see {@link Digitization#GOOD}
 */
public record Stretch(double startMs, double endMs, double quality) {}
