/** Internal: reads EDF, EDF+ and the 24-bit BDF, and writes EDF+. */
package org.fiducia.core.formats.edf;
