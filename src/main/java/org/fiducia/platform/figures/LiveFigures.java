package org.fiducia.platform.figures;

import static java.util.Objects.requireNonNull;

import java.lang.ref.SoftReference;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.audit.AuditTrail;
import org.fiducia.platform.releases.ReleaseBegun;
import org.fiducia.platform.studies.StudyAccess;
import org.jspecify.annotations.Nullable;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Service;

/**
 * A study's figures for a page that must not wait. Those of a large study take seconds, so they are computed aside and
 * kept until the study changes, which its audit trail tells.
 */
@Service
public class LiveFigures {
    /** A page that is ready within this is worth waiting for. */
    private static final Duration MAX_WAIT = Duration.ofMillis(500);

    /**
     * The best figures that can be had at once.
     *
     * @param figures null while the first are being computed
     * @param upToDate false if newer ones are being computed
     */
    public record Latest(Figures.@Nullable Current figures, boolean upToDate) {}

    /** The earlier figures stand in until these are done. */
    private record Computation(
            long auditNumber, CompletableFuture<Figures.Current> result, Figures.@Nullable Current earlier) {
        Figures.@Nullable Current best() {
            return result.isDone() && !result.isCompletedExceptionally() ? result.join() : earlier;
        }
    }

    private final Map<Long, SoftReference<Computation>> byStudy = new HashMap<>();
    private final StudyAccess access;
    private final AuditTrail audit;
    private final Figures figures;

    LiveFigures(StudyAccess access, AuditTrail audit, Figures figures) {
        this.access = access;
        this.audit = audit;
        this.figures = figures;
    }

    public Latest latest(Actor actor, long studyId) {
        access.asCoordinator(actor, studyId);
        long auditNumber = audit.last(studyId).number();
        var computation = computation(actor, studyId, auditNumber);
        try {
            return new Latest(
                    computation.result().get(MAX_WAIT.toMillis(), TimeUnit.MILLISECONDS),
                    computation.auditNumber() == auditNumber);
        } catch (TimeoutException e) {
            return new Latest(computation.earlier(), false);
        } catch (ExecutionException e) {
            throw new IllegalStateException("The figures could not be computed", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return new Latest(computation.earlier(), false);
        }
    }

    /** A release needs the memory, and outdates the figures anyway. */
    @EventListener
    synchronized void forget(ReleaseBegun release) {
        byStudy.remove(release.studyId());
    }

    /** At most one is under way for a study, however fast its marks come in. */
    private synchronized Computation computation(Actor actor, long studyId, long auditNumber) {
        var known = Optional.ofNullable(byStudy.get(studyId))
                .map(SoftReference::get)
                .orElse(null);
        if (known != null && !known.result().isDone()) {
            return known;
        }
        boolean stillTrue = known != null
                && known.auditNumber() == auditNumber
                && !known.result().isCompletedExceptionally();
        var wanted = stillTrue
                ? new Computation(auditNumber, requireNonNull(known).result(), null)
                : new Computation(
                        auditNumber,
                        CompletableFuture.supplyAsync(
                                () -> figures.current(actor, studyId), task -> new Thread(task, "figures").start()),
                        known == null ? null : known.best());
        byStudy.put(studyId, new SoftReference<>(wanted));
        return wanted;
    }
}
