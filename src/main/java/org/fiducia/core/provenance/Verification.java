package org.fiducia.core.provenance;

import java.util.List;

/**
 * The result of verifying one release.
 *
 * @param fingerprint the hash of its sign-off's audit entry, which its page shows too; empty if that entry was not found
 * @param alterations a sentence for each thing that was altered
 */
public record Verification(String release, String fingerprint, List<String> alterations) {
    public Verification {
        alterations = List.copyOf(alterations);
    }

    public boolean isIntact() {
        return alterations.isEmpty();
    }
}
