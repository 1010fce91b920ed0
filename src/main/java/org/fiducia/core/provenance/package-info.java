/** What lets anyone check a release: hashes, the audit trail's chain, and the reference computed again. */
package org.fiducia.core.provenance;
