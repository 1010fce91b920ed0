package org.fiducia.platform.releases;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A frozen, numbered reference table.
 *
 * @param studyName as it was when the release was made
 * @param sha256 of its {@code reference.csv}
 * @param auditNumber the number of the audit entry that records its sign-off
 * @param simulated whether any of its referees was a program
 * @param sealed whether its marks are now kept from all but the study's coordinators
 * @param notice null unless it is withdrawn or superseded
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
        boolean sealed,
        @Nullable ReleaseNotice notice) {
    public String title() {
        return studyName + ", release " + number;
    }

    /** A superseded release is not withdrawn. */
    public boolean isWithdrawn() {
        return notice != null && notice.successor() == null;
    }

    /** What must be said wherever its figures are shown. */
    public List<String> cautions() {
        var cautions = new ArrayList<String>();
        if (notice != null) {
            cautions.add(notice.sentence());
        }
        if (synthetic) {
            cautions.add("The ECGs are synthetic.");
        }
        if (simulated) {
            cautions.add("Some or all of the referees are simulated.");
        }
        return cautions;
    }
}
