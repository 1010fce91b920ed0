/** Computes a study's report from its marks as they are now. */
package org.fiducia.platform.figures;
