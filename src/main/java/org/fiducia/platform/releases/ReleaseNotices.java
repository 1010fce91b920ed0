package org.fiducia.platform.releases;

import java.time.Clock;
import java.util.Optional;
import org.fiducia.core.BadInputException;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.Texts;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.audit.AuditTrail;
import org.fiducia.platform.studies.StudyAccess;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Lets a coordinator withdraw or supersede a release that has a mistake. Its files stay as they are. */
@Service
public class ReleaseNotices {
    private final ReleaseAccess access;
    private final StudyAccess studies;
    private final ReleaseStore releases;
    private final AuditTrail audit;
    private final Clock clock;

    ReleaseNotices(ReleaseAccess access, StudyAccess studies, ReleaseStore releases, AuditTrail audit, Clock clock) {
        this.access = access;
        this.studies = studies;
        this.releases = releases;
        this.audit = audit;
        this.clock = clock;
    }

    /** With a successor, the release is superseded by it. Either way it takes no more entries. */
    @Transactional
    public Release withdraw(Actor actor, long releaseId, @Nullable Long successorId, String reason) {
        var release = access.requireAsCoordinator(actor, releaseId);
        studies.lockAsCoordinator(actor, release.studyId());
        if (releases.get(releaseId).isWithdrawn()) {
            throw Refusal.conflict("This release is already withdrawn.");
        }
        var successor = Optional.ofNullable(successorId).map(id -> successor(release, id));
        var why = Texts.reason(reason);
        releases.setNotice(releaseId, successorId, why, clock.instant());
        audit.record(
                release.studyId(),
                actor,
                successor.isPresent() ? "Superseded a release" : "Withdrew a release",
                "Release " + release.number()
                        + successor
                                .map(later -> ", by release " + later.number())
                                .orElse("") + ".",
                why);
        return releases.get(releaseId);
    }

    private Release successor(Release release, long successorId) {
        var later = releases.ofStudy(release.studyId()).stream()
                .filter(each -> each.id() == successorId)
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("release"));
        if (later.number() <= release.number() || later.notice() != null) {
            throw new BadInputException(
                    "Only a later release that is not itself withdrawn or superseded can supersede this one.");
        }
        return later;
    }
}
