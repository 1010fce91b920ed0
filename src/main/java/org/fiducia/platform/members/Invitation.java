package org.fiducia.platform.members;

import org.fiducia.platform.studies.Role;
import org.jspecify.annotations.Nullable;

/**
 * An invitation that has been neither accepted nor cancelled.
 *
 * @param id that of its link
 * @param refereeId the invited referee, who is already on the panel; null for other roles
 */
public record Invitation(
        long id,
        long studyId,
        String studyName,
        String name,
        Role role,
        @Nullable Long refereeId,
        boolean expired) {}
