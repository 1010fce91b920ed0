package org.fiducia.platform.benchmarks;

import java.util.List;
import java.util.Optional;
import org.fiducia.core.BadInputException;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.audit.AuditTrail;
import org.fiducia.platform.releases.Release;
import org.fiducia.platform.releases.ReleaseAccess;
import org.fiducia.platform.releases.SealStore;
import org.fiducia.platform.studies.StudyAccess;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Lets a coordinator choose whether developers see a release's marks. */
@Service
@Transactional
public class Seals {
    public static final int DEFAULT_TRIES = 5;
    public static final int MAX_TRIES = 100;

    private final ReleaseAccess releases;
    private final StudyAccess studies;
    private final SealStore seals;
    private final AuditTrail audit;

    /**
     * A release's seal, and the numbers of the study's other releases. They share beats, so the open ones give away marks
     * of the sealed.
     *
     * @param tries each developer's; null while it is open
     */
    public record State(@Nullable Integer tries, List<Integer> open, List<Integer> sealed) {}

    Seals(ReleaseAccess releases, StudyAccess studies, SealStore seals, AuditTrail audit) {
        this.releases = releases;
        this.studies = studies;
        this.seals = seals;
        this.audit = audit;
    }

    /** Empty for all but the study's coordinators. */
    public Optional<State> of(Actor actor, long releaseId) {
        var release = releases.require(actor, releaseId);
        if (!releases.coordinates(actor, release)) {
            return Optional.empty();
        }
        var others = releases.visibleOfStudy(actor, release.studyId()).stream()
                .filter(other -> other.id() != releaseId)
                .toList();
        return Optional.of(new State(
                seals.tries(releaseId).orElse(null),
                others.stream()
                        .filter(other -> !other.sealed())
                        .map(Release::number)
                        .toList(),
                others.stream().filter(Release::sealed).map(Release::number).toList()));
    }

    /** Seals the release or changes its number of tries, or with null opens it. Tries that were used stay used. */
    public void set(Actor actor, long releaseId, @Nullable Integer tries) {
        var release = releases.requireAsCoordinator(actor, releaseId);
        studies.lockAsCoordinator(actor, release.studyId());
        seals.set(releaseId, validated(tries));
        audit.record(
                release.studyId(),
                actor,
                tries == null ? "Unsealed a release" : "Sealed a release",
                "Release " + release.number() + describeTries(tries));
    }

    /** The tries with which the study's next release will be sealed as it is made; empty if it will be open. */
    public Optional<Integer> ofNextRelease(Actor actor, long studyId) {
        studies.asCoordinator(actor, studyId);
        return seals.triesOfNextRelease(studyId);
    }

    /**
     * Sets the tries with which new releases are sealed. With null, a new release is sealed only while an earlier
     * one is.
     */
    public void chooseForNewReleases(Actor actor, long studyId, @Nullable Integer tries) {
        studies.lockAsCoordinator(actor, studyId);
        seals.setStudyDefault(studyId, validated(tries));
        audit.record(
                studyId,
                actor,
                "Chose whether to seal new releases",
                (tries == null ? "No" : "Yes") + describeTries(tries));
    }

    private static @Nullable Integer validated(@Nullable Integer tries) {
        if (tries != null && (tries < 1 || tries > MAX_TRIES)) {
            throw new BadInputException("The number of tries must be from 1 to " + MAX_TRIES + ".");
        }
        return tries;
    }

    private static String describeTries(@Nullable Integer tries) {
        return tries == null ? "." : "; tries for each developer: " + tries + ".";
    }
}
