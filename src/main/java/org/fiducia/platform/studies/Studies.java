package org.fiducia.platform.studies;

import java.util.List;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.Texts;
import org.fiducia.platform.accounts.AccountStore;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.audit.AuditTrail;
import org.fiducia.platform.tasks.TaskStore;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Creates studies and changes their settings. */
@Service
@Transactional
public class Studies {

    private final StudyStore studies;
    private final StudyAccess access;
    private final AccountStore accounts;
    private final AuditTrail audit;
    private final ApplicationEventPublisher events;
    private final MembershipStore memberships;
    private final TaskStore tasks;

    Studies(
            StudyStore studies,
            StudyAccess access,
            AccountStore accounts,
            AuditTrail audit,
            ApplicationEventPublisher events,
            MembershipStore memberships,
            TaskStore tasks) {

        this.studies = studies;
        this.access = access;
        this.accounts = accounts;
        this.audit = audit;
        this.events = events;
        this.memberships = memberships;
        this.tasks = tasks;
    }

    public List<Study> list(Actor actor) {
        return studies.of(actor);
    }

    public Study get(Actor actor, long studyId) {
        return access.asMember(actor, studyId);
    }

    public Study asCoordinator(Actor actor, long studyId) {
        return access.asCoordinator(actor, studyId);
    }

    /** Administrators may create a study, and so may anyone who already coordinates one. */
    public boolean mayCreate(Actor actor) {
        return accounts.get(actor.accountId()).administrator()
                || list(actor).stream().anyMatch(study -> study.role() == Role.COORDINATOR);
    }

    /** Whoever creates a study is its first coordinator. */
    public long create(Actor actor, StudyProfile profile, StudySettings settings) {
        return create(actor, profile, settings, false);
    }

    /** A study of computed ECGs, which is labelled so wherever it shows. */
    public long createSynthetic(Actor actor, StudyProfile profile, StudySettings settings) {
        return create(actor, profile, settings, true);
    }

    /** Changes the profile and the settings. The reason may be empty. */
    public void update(Actor actor, long studyId, StudyProfile profile, StudySettings settings, String reason) {
        var study = access.lockAsCoordinator(actor, studyId);
        if (study.settingsFixed() && !settings.equals(study.settings())) {
            throw Refusal.conflict(
                    "The settings were fixed when round 1 opened. Start a new study from this one to change them.");
        }
        if (!settings.protocol().landmarks().equals(study.protocol().landmarks()) && tasks.existInStudy(studyId)) {
            throw Refusal.conflict("Landmarks cannot be added or taken away once marks have been imported.");
        }
        studies.update(studyId, profile, settings);
        if (!settings.lead().equals(study.settings().lead())) {
            events.publishEvent(new LeadChanged(studyId, study.settings().lead(), settings.lead()));
        }
        audit.record(
                studyId,
                actor,
                "Changed the settings",
                StudyDescriptions.describeChanges(study, profile, settings),
                Texts.optionalReason(reason));
    }

    private long create(Actor actor, StudyProfile profile, StudySettings settings, boolean synthetic) {
        if (!mayCreate(actor)) {
            throw Refusal.forbidden("Only administrators and coordinators can start a study.");
        }
        long studyId = studies.create(profile, settings, synthetic);
        memberships.add(studyId, actor.accountId(), Role.COORDINATOR);
        audit.record(studyId, actor, "Made the study", StudyDescriptions.describeSettings(profile, settings));
        return studyId;
    }
}
