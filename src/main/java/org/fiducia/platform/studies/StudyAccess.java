package org.fiducia.platform.studies;

import org.fiducia.platform.Refusal;
import org.fiducia.platform.accounts.Actor;
import org.springframework.stereotype.Component;

/** Checks a person's role in a study, and takes the lock that orders changes to the study. */
@Component
public class StudyAccess {

    private final StudyStore studies;

    StudyAccess(StudyStore studies) {

        this.studies = studies;
    }

    Study asMember(Actor actor, long studyId) {
        return studies.find(actor, studyId).orElseThrow(() -> Refusal.notFound("study"));
    }

    public Study asCoordinator(Actor actor, long studyId) {
        return as(Role.COORDINATOR, actor, studyId);
    }

    public Study asReferee(Actor actor, long studyId) {
        return as(Role.REFEREE, actor, studyId);
    }

    /**
     * Requires a coordinator, and locks the study exclusively. It waits for marks that are being saved. Further marks
     * and other coordinators then wait until the transaction ends.
     */
    public Study lockAsCoordinator(Actor actor, long studyId) {
        asCoordinator(actor, studyId);
        lockExclusive(studyId);
        return asCoordinator(actor, studyId);
    }

    /** Takes the lock of {@link #lockAsCoordinator} for a change that another right allows, such as an invitation. */
    public void lockExclusive(long studyId) {
        studies.lockExclusive(studyId);
    }

    /** Keeps coordinators from changing the study until the transaction ends. Any number may hold this at once. */
    public void lockShared(long studyId) {
        studies.lockShared(studyId);
    }

    private Study as(Role role, Actor actor, long studyId) {
        var study = asMember(actor, studyId);
        if (study.role() != role) {
            throw Refusal.forbidden("Only the study's " + role.key() + "s can do that.");
        }
        return study;
    }
}
