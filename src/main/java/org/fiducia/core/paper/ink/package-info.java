/**
 * Straightens the picture into a sheet, on which the grid is square and level, and tells ink from paper and grid. On a
 * sheet x runs right and y runs down, in its own pixels, which are stored column after column. Internal.
 */
package org.fiducia.core.paper.ink;
