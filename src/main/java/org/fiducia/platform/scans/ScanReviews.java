package org.fiducia.platform.scans;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.fiducia.core.BadInputException;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.formats.signal.SignalSource;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.Texts;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.audit.AuditTrail;
import org.fiducia.platform.recordings.RecordingStore;
import org.fiducia.platform.recordings.StoredRecording;
import org.fiducia.platform.studies.StudyAccess;
import org.fiducia.platform.work.PartlyStored;
import org.fiducia.platform.work.Progress;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.TransactionTemplate;

/** Accepts and rejects digitized scans. Accepting makes a recording, and never changes one that exists. */
@Service
public class ScanReviews {
    /** What a referee reported, and on which beat. */
    public record TraceReport(String referee, long beatId, String lead, Millis at, String comment) {}

    private final StudyAccess access;
    private final ScanStore scans;
    private final RecordingStore recordings;
    private final ProvenanceStore provenance;
    private final AuditTrail audit;
    private final TransactionTemplate transaction;
    private final ScanQueries queries;
    private final TraceReports reports;

    ScanReviews(
            StudyAccess access,
            ScanStore scans,
            RecordingStore recordings,
            ProvenanceStore provenance,
            AuditTrail audit,
            TransactionTemplate transaction,
            ScanQueries queries,
            TraceReports reports) {

        this.access = access;
        this.scans = scans;
        this.recordings = recordings;
        this.provenance = provenance;
        this.audit = audit;
        this.transaction = transaction;
        this.queries = queries;
        this.reports = reports;
    }

    /** Returns the new recording, or the one that exists if this very tracing was accepted before. */
    @Transactional
    public StoredRecording accept(Actor actor, long studyId, long scanId, int seenRevision) {
        access.asCoordinator(actor, studyId);
        return accept(actor, scans.lock(studyId, scanId, seenRevision), "");
    }

    /** How many {@link #acceptAbove} would take. */
    public int countAbove(Actor actor, long studyId, double quality) {
        access.asCoordinator(actor, studyId);
        return above(studyId, quality).size();
    }

    /** Accepts, each on its own, all that await review with this quality or more, but none that a referee has reported, and none whose speed, gain or scale is only assumed. */
    public int acceptAbove(Actor actor, long studyId, double quality, Progress progress) {
        access.asCoordinator(actor, studyId);
        var waiting = above(studyId, quality);
        var reason = String.format(Locale.ROOT, "With all of quality %.2f or more", quality);
        int accepted = 0;
        try {
            for (var listed : waiting) {
                progress.atItem(listed.pseudonym(), accepted, waiting.size());
                var recording = transaction.execute(status -> scans.lockIfPresent(studyId, listed.id())
                        .filter(scan -> isAbove(scan, quality)
                                && queries.withAssumedScale(List.of(scan.id())).isEmpty())
                        .map(scan -> accept(actor, scan, reason))
                        .orElse(null));
                accepted += recording == null ? 0 : 1;
            }
        } catch (RuntimeException failure) {
            throw PartlyStored.after(accepted, "scan", "accepted", failure);
        }
        return accepted;
    }

    /** Recordings that came from it earlier stay, with their marks. */
    @Transactional
    public void reject(Actor actor, long studyId, long scanId, String reason) {
        access.asCoordinator(actor, studyId);
        var scan = scans.lock(studyId, scanId);
        if (scan.state() == ScanState.ACCEPTED) {
            throw Refusal.conflict("This scan has been accepted. Return it to review first.");
        }
        scans.setState(scan.id(), ScanState.REJECTED, Texts.required("The reason", reason, Texts.MAX_NOTE_LENGTH));
        reports.settle(scanId);
        // The reason stays with the scan: it may name the patient, and there it can be erased.
        audit.record(studyId, actor, "Rejected a scan", scan.pseudonym());
    }

    /** Returns an accepted or a rejected scan to review. */
    @Transactional
    public void reopen(Actor actor, long studyId, long scanId) {
        access.asCoordinator(actor, studyId);
        var scan = scans.lock(studyId, scanId);
        if (scan.state() != ScanState.ACCEPTED && scan.state() != ScanState.REJECTED) {
            throw Refusal.conflict("This scan has been neither accepted nor rejected.");
        }
        if (scan.quality() == null) {
            scans.queue(scan.id(), scans.settings(scan.id()));
        } else {
            scans.setState(scan.id(), ScanState.REVIEW, "");
        }
        audit.record(studyId, actor, "Returned a scan to review", scan.pseudonym());
    }

    /** The referees' reports that are still open. */
    public List<TraceReport> openTraceReports(Actor actor, long studyId, long scanId) {
        access.asCoordinator(actor, studyId);
        return reports.open(studyId, queries.get(studyId, scanId).id());
    }

    /** The recordings that came from a scan, oldest first. */
    public List<Provenance> recordingsOf(Actor actor, long studyId, long scanId) {
        access.asCoordinator(actor, studyId);
        return provenance.ofScan(studyId, queries.get(studyId, scanId).id());
    }

    /** The ids of the recordings whose scan has since been rejected, or has given a newer one. No beat should be picked in them. */
    public Set<Long> outdatedRecordings(Actor actor, long studyId) {
        access.asCoordinator(actor, studyId);
        return provenance.outdated(studyId);
    }

    /** Empty for a recording that was uploaded as a signal. */
    public Optional<Provenance> provenance(Actor actor, long studyId, long recordingId) {
        access.asCoordinator(actor, studyId);
        return provenance.ofRecording(
                studyId, recordings.get(studyId, recordingId).id());
    }

    private StoredRecording accept(Actor actor, Scan scan, String reason) {
        if (scan.state() != ScanState.REVIEW) {
            throw Refusal.conflict("Only a scan that awaits review can be accepted.");
        }
        var recording = provenance
                .recordingOfCurrentTracing(scan.id())
                .map(id -> recordings.get(scan.studyId(), id))
                .orElseGet(() -> addRecording(actor, scan));
        scans.setState(scan.id(), ScanState.ACCEPTED, "");
        reports.settle(scan.id());
        audit.record(
                scan.studyId(),
                actor,
                "Accepted a scan",
                scan.pseudonym() + ", as the recording " + recording.pseudonym(),
                reason);
        return recording;
    }

    private StoredRecording addRecording(Actor actor, Scan scan) {
        var tracing = scans.tracing(scan.id()).orElseThrow();
        var recording = recordings.add(scan.studyId(), freeName(scan), SignalSource.of(tracing.recording()));
        provenance.add(recording.id(), scan.id(), tracing, actor);
        return recording;
    }

    /** Returns an unused name for the scan's recording. Its later recordings are numbered. */
    private String freeName(Scan scan) {
        var stem = scan.stem()
                .filter(name -> scan.namedAfterFile() && name.length() < Texts.MAX_NAME_LENGTH - 10)
                .orElse(scan.pseudonym());
        var name = stem;
        for (int number = 2; recordings.hasName(scan.studyId(), name); number++) {
            name = stem + "-" + number;
        }
        return name;
    }

    private List<Scan> above(long studyId, double quality) {
        if (!(quality >= 0 && quality <= 1)) {
            throw new BadInputException("The quality must lie between 0 and 1.");
        }
        var above = queries.page(studyId, ScanFilter.REVIEW, 0, Integer.MAX_VALUE).stream()
                .filter(scan -> isAbove(scan, quality))
                .toList();
        var assumed = queries.withAssumedScale(above.stream().map(Scan::id).toList());
        return above.stream().filter(scan -> !assumed.contains(scan.id())).toList();
    }

    private static boolean isAbove(Scan scan, double quality) {
        return scan.state() == ScanState.REVIEW
                && scan.openReports() == 0
                && scan.quality() != null
                && scan.quality() >= quality;
    }
}
