package org.fiducia.core.provenance;

import java.util.List;

/**
 * What checking one release found.
 *
 * @param fingerprint the hash of its sign-off's audit entry, which its page shows too; empty if that entry was not found
 * @param alterations a sentence for each
 */
public record Verification(String release, String fingerprint, List<String> alterations) {
    public Verification {
        alterations = List.copyOf(alterations);
    }

    public boolean isIntact() {
        return alterations.isEmpty();
    }
}
