package org.fiducia.platform.figures;

import static java.util.Objects.requireNonNull;

import java.lang.ref.SoftReference;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.audit.AuditTrail;
import org.fiducia.platform.releases.ReleaseBegun;
import org.fiducia.platform.studies.StudyAccess;
import org.fiducia.platform.work.Work;
import org.fiducia.platform.work.WorkRunner;
import org.jspecify.annotations.Nullable;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Service;

/**
 * A study's figures for a page that must not wait. Those of a large study take seconds, so they are computed in
 * the background, and kept until the audit trail shows that the study has changed.
 */
@Service
public class LiveFigures {
    /** A request waits this long for the figures before the page says that they are being computed. */
    private static final Duration MAX_WAIT = Duration.ofMillis(500);

    /**
     * The newest figures that are ready.
     *
     * @param figures null while the first are being computed
     * @param upToDate false if newer ones are being computed
     */
    public record Latest(Figures.@Nullable Current figures, boolean upToDate) {}

    /** A computation of the figures, with the earlier figures to show until it is done. */
    private record Computation(long auditNumber, Work<Figures.Current> work, Figures.@Nullable Current earlier) {
        Figures.@Nullable Current best() {
            return work.isDone() && !work.hasFailed() ? work.result() : earlier;
        }
    }

    private final Map<Long, SoftReference<Computation>> byStudy = new HashMap<>();

    private final StudyAccess access;
    private final AuditTrail audit;
    private final Figures figures;
    private final WorkRunner runner;

    LiveFigures(StudyAccess access, AuditTrail audit, Figures figures, WorkRunner runner) {

        this.access = access;
        this.audit = audit;
        this.figures = figures;
        this.runner = runner;
    }

    public Latest latest(Actor actor, long studyId) {
        access.asCoordinator(actor, studyId);
        long auditNumber = audit.last(studyId).number();
        var computation = computation(actor, studyId, auditNumber);
        return computation.work().await(MAX_WAIT)
                ? new Latest(computation.work().result(), computation.auditNumber() == auditNumber)
                : new Latest(computation.earlier(), false);
    }

    /** Drops the study's figures. A release needs the memory, and outdates them anyway. */
    @EventListener
    synchronized void forget(ReleaseBegun release) {
        byStudy.remove(release.studyId());
    }

    /** Returns the study's computation, and starts one if needed. At most one runs for a study. */
    private synchronized Computation computation(Actor actor, long studyId, long auditNumber) {
        var known = Optional.ofNullable(byStudy.get(studyId))
                .map(SoftReference::get)
                .orElse(null);
        if (known != null && !known.work().isDone()) {
            return known;
        }
        boolean upToDate = known != null
                && known.auditNumber() == auditNumber
                && !known.work().hasFailed();
        var wanted = upToDate
                ? new Computation(auditNumber, requireNonNull(known).work(), null)
                : new Computation(
                        auditNumber,
                        runner.start(progress -> figures.current(actor, studyId)),
                        known == null ? null : known.best());
        byStudy.put(studyId, new SoftReference<>(wanted));
        return wanted;
    }
}
