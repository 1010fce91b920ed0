/**
 * Computes the statistics of agreement and error.
 *
 * <p>Each can list the beats that went into it, and none is ever NaN. Start at
 * {@link org.fiducia.core.stats.PanelFigures}; {@code docs/figures.md} gives the methods.
 */
package org.fiducia.core.stats;
