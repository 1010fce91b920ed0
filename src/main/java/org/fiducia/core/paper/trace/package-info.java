/**
 * Extracts a trace from the ink of a rectified page, first as a pixel contour and then as a subpixel centreline.
 * Internal.
 */
package org.fiducia.core.paper.trace;
