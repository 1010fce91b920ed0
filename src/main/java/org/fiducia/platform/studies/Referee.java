package org.fiducia.platform.studies;

import org.jspecify.annotations.Nullable;

/**
 * A member of a study's panel.
 *
 * @param accountId null for a referee without a login, and until an invited one accepts
 */
public record Referee(
        long id, String name, RefereeKind kind, @Nullable Long accountId, boolean withdrawn) {
    public boolean hasPendingInvitation() {
        return kind == RefereeKind.LOGIN && accountId == null && !withdrawn;
    }

    /** Whether they are asked about every beat. Imported referees are on the panels that their table names. */
    public boolean isAssignedEveryBeat() {
        return kind != RefereeKind.IMPORTED && !withdrawn;
    }
}
