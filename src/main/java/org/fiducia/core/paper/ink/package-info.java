/**
 * Rectifies the picture so that its grid is square and level, and separates ink from paper and grid. Internal.
 *
 * <p>On the rectified page x runs right and y runs down, in its own pixels, which are stored in column-major order.
 */
package org.fiducia.core.paper.ink;
