/** Writes a whole database into one zip, and restores it. */
package org.fiducia.platform.backup;
