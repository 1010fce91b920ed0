/**
 * Finds the rows, calibration pulses, columns and leads of a rectified page, and its orientation.
 *
 * <p>{@code Layout} and {@code LayoutHints} are public; the rest is internal.
 */
package org.fiducia.core.paper.layout;
