/** Internal: resting ECGs as GE's MUSE exports them in XML. */
package org.fiducia.core.formats.muse;
