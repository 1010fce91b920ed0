/** Verifies a release by its hashes, by its audit chain, and by computing its reference again from its marks. */
package org.fiducia.core.provenance;
