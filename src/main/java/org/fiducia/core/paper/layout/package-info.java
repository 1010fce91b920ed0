/**
 * Finds what stands where on a sheet: its rows, pulses, columns and leads, and which way up it is. {@code Layout} is
 * public; the rest is internal.
 */
package org.fiducia.core.paper.layout;
