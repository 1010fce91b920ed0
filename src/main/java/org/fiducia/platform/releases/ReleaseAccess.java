package org.fiducia.platform.releases;

import java.util.List;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.blinding.ReleaseBlinding;
import org.fiducia.platform.studies.MembershipStore;
import org.fiducia.platform.studies.Role;
import org.springframework.stereotype.Component;

/** Decides who may see a release, by their role, by the blinding and by its seal. */
@Component
public class ReleaseAccess {
    private final ReleaseStore releases;
    private final MembershipStore memberships;
    private final ReleaseBlinding blinding;

    ReleaseAccess(ReleaseStore releases, MembershipStore memberships, ReleaseBlinding blinding) {
        this.releases = releases;
        this.memberships = memberships;
        this.blinding = blinding;
    }

    /** Oldest first. */
    List<Release> visible(Actor actor) {
        var withheld = blinding.withheldFrom(actor);
        return releases.offeredTo(actor).stream()
                .filter(release -> !withheld.contains(release.id()))
                .toList();
    }

    /** Oldest first. */
    public List<Release> visibleOfStudy(Actor actor, long studyId) {
        return visible(actor).stream()
                .filter(release -> release.studyId() == studyId)
                .toList();
    }

    public Release require(Actor actor, long releaseId) {
        var release = releases.offeredTo(actor, releaseId).orElseThrow(() -> Refusal.notFound("release"));
        if (blinding.withheldFrom(actor).contains(releaseId)) {
            throw ReleaseBlinding.refusal();
        }
        return release;
    }

    public Release requireAsCoordinator(Actor actor, long releaseId) {
        var release = require(actor, releaseId);
        if (!coordinates(actor, release)) {
            throw Refusal.forbidden("Only the study's coordinators can do that.");
        }
        return release;
    }

    /** As {@link #require}, for whatever shows marks or single beats, which a seal forbids. */
    public Release requireUnsealed(Actor actor, long releaseId) {
        var release = require(actor, releaseId);
        if (isSealedTo(actor, release)) {
            throw Refusal.forbidden(
                    "This release is sealed: its marks and single beats are not shown. You can have its pages, its terms and aggregate scores.");
        }
        return release;
    }

    public boolean isSealedTo(Actor actor, Release release) {
        return release.sealed() && !coordinates(actor, release);
    }

    public boolean coordinates(Actor actor, Release release) {
        return memberships.hasRole(release.studyId(), actor.accountId(), Role.COORDINATOR);
    }
}
