package org.fiducia.platform.audit;

import org.fiducia.core.provenance.ChainLink;

/** One thing that was done in a study. The reason is empty where none was given. */
public record AuditEntry(ChainLink link, String actor, String detail, String reason, String salt) {
    /** Whether the actor, detail and reason still match the hash in its link. */
    public boolean isIntact() {
        return link.contentHash().equals(ChainLink.contentHash(salt, actor, detail, reason));
    }
}
