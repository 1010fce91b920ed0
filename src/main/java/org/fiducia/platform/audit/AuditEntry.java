package org.fiducia.platform.audit;

import org.fiducia.core.provenance.ChainLink;

/** One thing that was done in a study. The reason is empty where none was given. */
public record AuditEntry(ChainLink link, String actor, String detail, String reason, String salt) {
    /** Whether its private part is still what its link vouches for. */
    public boolean isIntact() {
        return link.contentHash().equals(ChainLink.contentHash(salt, actor, detail, reason));
    }
}
