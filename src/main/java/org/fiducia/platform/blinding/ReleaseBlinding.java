package org.fiducia.platform.blinding;

import java.util.Set;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.tasks.TaskStore;
import org.springframework.stereotype.Component;

/** Keeps a release from the people who must still be blind on one of its heartbeats. */
@Component
public class ReleaseBlinding {
    private final SameHeartbeats heartbeats;
    private final TaskStore tasks;

    ReleaseBlinding(SameHeartbeats heartbeats, TaskStore tasks) {
        this.heartbeats = heartbeats;
        this.tasks = tasks;
    }

    /** The ids of the releases that the person may not see now, whatever their role. */
    public Set<Long> withheldFrom(Actor actor) {
        return heartbeats.releasesWithHeartbeatsRefereedBy(actor);
    }

    /** Whether the release's marks must be kept from people without a login, since any of them could be a referee. */
    public boolean isWithheldFromPublic(long releaseId) {
        return heartbeats.isRefereed(releaseId);
    }

    public static Refusal refusal() {
        return Refusal.forbidden(
                "You are refereeing a beat of this release. It opens to you once your study has released that beat.");
    }

    /** Once a beat is released its referees can learn the consensus, so its hidden repeats are cancelled. */
    public void afterRelease(long releaseId) {
        tasks.cancelRepeatsOfRelease(releaseId);
    }
}
