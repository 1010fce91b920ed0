/** Internal: the European Data Format, with EDF+ and the 24-bit BDF. */
package org.fiducia.core.formats.edf;
