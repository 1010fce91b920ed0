/** Follows a line of ink across a sheet, first from pixel to pixel and then below the pixel. Internal. */
package org.fiducia.core.paper.trace;
