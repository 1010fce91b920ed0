package org.fiducia.platform.releases;

import java.time.Instant;

/**
 * A frozen, numbered reference table.
 *
 * @param studyName as it was when the release was made
 * @param sha256 of its {@code reference.csv}
 * @param auditNumber the number of the audit entry that records its sign-off
 * @param simulated whether any of its referees was a program
 * @param sealed whether its marks are now kept from all but the study's coordinators
 */
public record Release(
        long id,
        long studyId,
        String studyName,
        int number,
        Instant releasedAt,
        int beatCount,
        String sha256,
        long auditNumber,
        boolean synthetic,
        boolean simulated,
        boolean sealed) {}
