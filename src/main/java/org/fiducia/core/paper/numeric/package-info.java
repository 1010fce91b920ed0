/** Arithmetic on plain arrays, shared by the digitizer's stages. Internal. */
package org.fiducia.core.paper.numeric;
