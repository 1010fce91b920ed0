/**
 * Finds the paper's grid and tracks it across the picture, which gives every pixel its position in millimetres.
 *
 * <p>{@code GridMode} is public; the rest is internal. Until the grid is found the scale is unknown, so some thresholds
 * here are in pixels.
 */
package org.fiducia.core.paper.grid;
