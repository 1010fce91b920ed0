/**
 * Decodes image files and PDFs into pixels.
 *
 * <p>A position in a picture is given in its pixels, after any rotation that the file specifies: x runs right, y runs
 * down, and the centre of the top left pixel is (0, 0). {@code Pixel} and {@code PixelBox} are public; the rest is
 * internal.
 */
package org.fiducia.core.paper.image;
