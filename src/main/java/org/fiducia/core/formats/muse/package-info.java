/** Internal: reads the resting ECGs that GE's MUSE exports as XML. */
package org.fiducia.core.formats.muse;
