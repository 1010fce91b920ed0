/**
 * Finds the paper's grid and follows it across the picture, which gives every pixel its place in millimetres.
 * {@code GridMode} is public; the rest is internal.
 */
package org.fiducia.core.paper.grid;
