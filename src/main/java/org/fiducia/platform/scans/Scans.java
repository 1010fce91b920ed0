package org.fiducia.platform.scans;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.fiducia.core.paper.DigitizerSettings;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.audit.AuditTrail;
import org.fiducia.platform.studies.StudyAccess;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** A study's scans and their jobs, for its coordinators. */
@Service
@Transactional
public class Scans {

    /** The version differs whenever any scan has changed. */
    public record Counts(Map<ScanFilter, Integer> byFilter, int total, int running, long version) {
        public int of(ScanFilter filter) {
            return byFilter.getOrDefault(filter, 0);
        }
    }

    private final StudyAccess access;
    private final ScanStore scans;
    private final AuditTrail audit;
    private final ScanQueries queries;
    private final ProvenanceStore provenance;

    Scans(StudyAccess access, ScanStore scans, AuditTrail audit, ScanQueries queries, ProvenanceStore provenance) {

        this.access = access;
        this.scans = scans;
        this.audit = audit;
        this.queries = queries;
        this.provenance = provenance;
    }

    public Counts counts(Actor actor, long studyId) {
        access.asCoordinator(actor, studyId);
        return queries.counts(studyId);
    }

    /** Those that referees have reported come first, and then the worst. Without a filter, all are listed. */
    public List<Scan> page(Actor actor, long studyId, @Nullable ScanFilter filter, int offset, int limit) {
        access.asCoordinator(actor, studyId);
        return queries.page(studyId, filter, offset, limit);
    }

    public Scan get(Actor actor, long studyId, long scanId) {
        access.asCoordinator(actor, studyId);
        return queries.get(studyId, scanId);
    }

    /** Queues the scans with the settings that they have. Recordings that came from them stay as they are. */
    public int digitizeAgain(Actor actor, long studyId, Collection<Long> scanIds) {
        access.asCoordinator(actor, studyId);
        return change(
                actor,
                studyId,
                scanIds,
                "Queued scans again",
                scan -> !scan.state().isQueued(),
                scan -> scans.queue(scan.id(), scans.settings(scan.id())));
    }

    /** Stops those that are waiting or being digitized; a job that is under way stops at its next check. */
    public int cancel(Actor actor, long studyId, Collection<Long> scanIds) {
        access.asCoordinator(actor, studyId);
        return change(
                actor,
                studyId,
                scanIds,
                "Cancelled digitizing",
                scan -> scan.state().isQueued(),
                scan -> scans.setState(scan.id(), ScanState.CANCELLED, ""));
    }

    /** Deletes the scans, but not those that a recording came from. */
    public int remove(Actor actor, long studyId, Collection<Long> scanIds) {
        access.asCoordinator(actor, studyId);
        return change(
                actor,
                studyId,
                scanIds,
                "Removed scans",
                scan -> provenance.ofScan(studyId, scan.id()).isEmpty(),
                scan -> scans.delete(scan.id()));
    }

    /**
     * Digitizes the scans anew with a template's settings in place of their own, and so without their anchors.
     *
     * @param template null leaves everything to the digitizer
     * @param readHeaders also of those scans for which that was not asked before
     */
    public int apply(
            Actor actor,
            long studyId,
            Collection<Long> scanIds,
            ScanTemplates.@Nullable Template template,
            boolean readHeaders) {
        access.asCoordinator(actor, studyId);
        var settings = template == null ? DigitizerSettings.AUTOMATIC : template.settings();
        return change(
                actor,
                studyId,
                scanIds,
                template == null ? "Cleared the corrections of scans" : "Applied a template",
                scan -> true,
                scan -> scans.queue(scan.id(), settingsFor(settings, readHeaders, scan)));
    }

    /**
     * Applies a template to a scan. Where the template has none, the scan keeps its header region, which hides text
     * from referees, and if it is erased also its speed and gain, which are no longer printed on it.
     */
    private DigitizerSettings settingsFor(DigitizerSettings template, boolean readHeader, Scan scan) {
        var own = scans.settings(scan.id());
        var region = firstNonNull(template.headerRegion(), own.headerRegion());
        return scan.erased()
                ? template.withHeader(false, region)
                        .withCalibration(
                                firstNonNull(template.speedMmPerSecond(), own.speedMmPerSecond()),
                                firstNonNull(template.gainMmPerMv(), own.gainMmPerMv()))
                : template.withHeader(readHeader || own.readHeader(), region);
    }

    private static <T> @Nullable T firstNonNull(@Nullable T first, @Nullable T otherwise) {
        return first == null ? otherwise : first;
    }

    /** Changes those of the scans that are eligible, and returns their number. */
    private int change(
            Actor actor,
            long studyId,
            Collection<Long> scanIds,
            String action,
            Predicate<Scan> eligible,
            Consumer<Scan> change) {
        var changed = new ArrayList<String>();
        // They are locked in the order of their ids, so that two coordinators cannot deadlock.
        for (long scanId : new TreeSet<>(scanIds)) {
            var scan = scans.lock(studyId, scanId);
            if (eligible.test(scan)) {
                changed.add(scan.pseudonym());
                change.accept(scan);
            }
        }
        if (!changed.isEmpty()) {
            audit.record(studyId, actor, action, String.join(", ", changed));
        }
        return changed.size();
    }
}
