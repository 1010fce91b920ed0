package org.fiducia.platform.publishing;

import java.util.List;
import java.util.Optional;
import org.fiducia.core.BadInputException;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.audit.AuditTrail;
import org.fiducia.platform.releases.ReleaseAccess;
import org.fiducia.platform.studies.StudyAccess;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Lets a coordinator publish a release, take its page down, and export that page. No release is published by default. */
@Service
public class Publications {
    /** What a coordinator must confirm. */
    public static final List<String> WARNING = List.of(
            "Anyone who can reach this server can then read the page and download its files, with no login. What has been downloaded cannot be taken back.",
            "The page gives out the ECGs' signals, pages printed from them, the real scans that the release offers (masked), and the consensus unless it is sealed. You must have the right to publish them.",
            "It shows the study's name, your description, the licence and the citation, and each entry's name and figures. It shows no referee's name, marks or comments, no entry's author, and no column that you attached.");

    private final ReleaseAccess releases;
    private final StudyAccess studies;
    private final PublicationStore store;
    private final PublicSites sites;
    private final AuditTrail audit;

    Publications(
            ReleaseAccess releases, StudyAccess studies, PublicationStore store, PublicSites sites, AuditTrail audit) {
        this.releases = releases;
        this.studies = studies;
        this.store = store;
        this.sites = sites;
        this.audit = audit;
    }

    /** Empty unless it is published. */
    public Optional<Publication> of(Actor actor, long releaseId) {
        return store.find(releases.require(actor, releaseId).id());
    }

    /** Refuses all but the study's coordinators, so that a route need not first read their words. */
    public void requireMayPublish(Actor actor, long releaseId) {
        releases.requireAsCoordinator(actor, releaseId);
    }

    /** Publishes the release, or changes its page's words. */
    @Transactional
    public void publish(Actor actor, long releaseId, Publication publication, boolean warningConfirmed) {
        var release = releases.requireAsCoordinator(actor, releaseId);
        studies.lockAsCoordinator(actor, release.studyId());
        if (!warningConfirmed) {
            throw new BadInputException("Nothing is published until you confirm this. " + String.join(" ", WARNING));
        }
        store.put(releaseId, publication);
        audit.record(
                release.studyId(),
                actor,
                "Published a release",
                "Release " + release.number()
                        + (publication.keepRecordNames()
                                ? ", with its records' names."
                                : ", with its records under pseudonyms."));
    }

    @Transactional
    public void unpublish(Actor actor, long releaseId) {
        var release = releases.requireAsCoordinator(actor, releaseId);
        studies.lockAsCoordinator(actor, release.studyId());
        if (store.delete(releaseId)) {
            audit.record(
                    release.studyId(), actor, "Took a release's public page down", "Release " + release.number() + ".");
        }
    }

    /** The public page and its files as they are now. */
    public PublicSite site(Actor actor, long releaseId) {
        var release = releases.requireAsCoordinator(actor, releaseId);
        return sites.of(
                release,
                store.find(releaseId)
                        .orElseThrow(
                                () -> Refusal.conflict("This release is not published, so it has no page to export.")));
    }
}
