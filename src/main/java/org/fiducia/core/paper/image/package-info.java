/**
 * Files to pictures. A position in a picture is given in its pixels after any turn that the file itself asks for: x runs
 * right, y runs down, and the middle of the top left pixel is (0, 0). {@code Pixel} and {@code PixelBox} are public;
 * the rest is internal.
 */
package org.fiducia.core.paper.image;
