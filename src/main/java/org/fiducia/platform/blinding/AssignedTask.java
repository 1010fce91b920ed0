package org.fiducia.platform.blinding;

import org.fiducia.platform.Refusal;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.beats.Placement;
import org.fiducia.platform.studies.Study;
import org.fiducia.platform.tasks.StoredTask;

/**
 * A task with its study, its beat and what its referee may now do with it. It is never sent to the referee.
 *
 * @param round the number of the round in which it was assigned
 * @param auditLabel names the beat and the round for the audit trail
 */
public record AssignedTask(
        Study study,
        StoredTask stored,
        Actor referee,
        int round,
        Beat beat,
        Access access,
        Feedback feedback,
        String auditLabel) {
    public record Beat(long id, long recordingId, String lead, Placement placement) {}

    public enum Access {
        OPEN,
        CLOSED,
        /** The referee can see marks on this heartbeat as the coordinator of another study. */
        NOT_BLIND
    }

    public enum Feedback {
        NONE,
        WAITING,
        /** It has been shown, or the task was answered without it. */
        PAST
    }

    public AssignedTask requireOpen() {
        return switch (access) {
            case OPEN -> this;
            case CLOSED ->
                throw Refusal.conflict(
                        "This beat is not open for marking: its round has closed, it was taken out of the study, or the time for changing its marks has passed.");
            case NOT_BLIND -> throw RoleSeparation.notBlind();
        };
    }

    /** Feedback is shown once, and only before marking. */
    public void requireFeedbackWaiting() {
        if (feedback != Feedback.WAITING) {
            throw Refusal.conflict(
                    feedback == Feedback.NONE
                            ? "There is no feedback for this beat."
                            : "Feedback is shown only once, before marking.");
        }
    }
}
