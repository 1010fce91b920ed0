package org.fiducia.core.archive;

import org.fiducia.core.provenance.ChainLink;

/** The private part of the one audit entry that a release discloses: its own sign-off. */
public record SignOffEntry(String salt, String actor, String detail, String reason) {
    static final String FILE = "sign-off.json";

    String contentHash() {
        return ChainLink.contentHash(salt, actor, detail, reason);
    }
}
