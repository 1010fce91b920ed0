package org.fiducia.platform.scans;

import static java.util.Objects.requireNonNull;

import org.fiducia.core.BadInputException;
import org.fiducia.core.paper.Digitizer;
import org.fiducia.core.paper.DigitizerSettings;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.Texts;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.audit.AuditTrail;
import org.fiducia.platform.studies.StudyAccess;
import org.fiducia.platform.work.WorkRunner;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Isolation;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.TransactionTemplate;

/** Corrects how a scan is read. Pictures are decoded and traced outside any transaction. */
@Service
public class ScanEditing {
    private static final int MAX_HINTS = 500;
    private static final int MAX_LEAD_NAME_LENGTH = 20;

    /** A scan as the editor shows it. There is no tracing while it is queued, or if it could not be read. */
    public record Draft(
            int revision,
            int pageCount,
            boolean erased,
            String note,
            DigitizerSettings settings,
            @Nullable Tracing tracing) {}

    private final StudyAccess access;
    private final ScanStore scans;
    private final ScanAnalysisCache analyses;
    private final AuditTrail audit;
    private final TransactionTemplate transaction;
    private final ScanQueries queries;
    private final WorkRunner runner;

    ScanEditing(
            StudyAccess access,
            ScanStore scans,
            ScanAnalysisCache analyses,
            AuditTrail audit,
            TransactionTemplate transaction,
            ScanQueries queries,
            WorkRunner runner) {

        this.access = access;
        this.scans = scans;
        this.analyses = analyses;
        this.audit = audit;
        this.transaction = transaction;
        this.queries = queries;
        this.runner = runner;
    }

    @Transactional(readOnly = true, isolation = Isolation.REPEATABLE_READ)
    public Draft draft(Actor actor, long studyId, long scanId) {
        var scan = scan(actor, studyId, scanId);
        return new Draft(
                scan.revision(),
                scan.pageCount(),
                scan.erased(),
                scan.note(),
                scans.settings(scanId),
                scans.tracing(scanId).orElse(null));
    }

    /** A page as a JPEG, in the pixels that positions refer to. Pages count from 0. */
    public byte[] picture(Actor actor, long studyId, long scanId, int page) {
        int pageCount = scan(actor, studyId, scanId).pageCount();
        if (page < 0 || page >= pageCount) {
            throw new BadInputException("This scan has " + Texts.count(pageCount, "page") + ", counted from 0.");
        }
        return runner.onPage(() -> ScanFiles.jpeg(Digitizer.picture(scans.content(scanId), page)));
    }

    /** Analyses a scan that awaits review ahead of its first correction, which is then as quick as the later ones. */
    public void prepare(Actor actor, long studyId, long scanId) {
        var scan = scan(actor, studyId, scanId);
        if (scan.state() == ScanState.REVIEW) {
            analyses.of(scan, scans.settings(scanId));
        }
    }

    /** Digitizes the scan at once with other settings, and puts it up for review. If they fail, nothing changes. */
    public Draft correct(Actor actor, long studyId, long scanId, int seenRevision, DigitizerSettings wanted) {
        var scan = scan(actor, studyId, scanId);
        if (scan.state() == ScanState.ACCEPTED || scan.state() == ScanState.REJECTED) {
            throw Refusal.conflict("This scan has been " + scan.state().key() + ". Return it to review to correct it.");
        }
        if (scan.pageCount() > 1 && !scan.part() && scan.quality() == null && scan.state() != ScanState.FAILED) {
            throw Refusal.conflict("A file of several pages must be digitized before it can be corrected.");
        }
        var settings = validated(wanted, scan);
        var result = ScanJob.singleReport(analyses.of(scan, settings).results());
        return requireNonNull(transaction.execute(status -> {
            var tracing = scans.storeTracing(scans.lock(studyId, scanId, seenRevision), settings, result);
            audit.record(studyId, actor, "Corrected a scan", scan.pseudonym());
            return new Draft(queries.get(scanId).revision(), scan.pageCount(), scan.erased(), "", settings, tracing);
        }));
    }

    private Scan scan(Actor actor, long studyId, long scanId) {
        access.asCoordinator(actor, studyId);
        return queries.get(studyId, scanId);
    }

    private static DigitizerSettings validated(DigitizerSettings wanted, Scan scan) {
        if (wanted.hints().stream()
                        .mapToInt(hint -> Math.max(1, hint.anchors().size()))
                        .sum()
                > MAX_HINTS) {
            throw new BadInputException("A scan can have at most " + MAX_HINTS + " anchors and rectangles.");
        }
        if (wanted.readHeader() && scan.erased()) {
            throw Refusal.conflict("This scan's header has been erased, and cannot be read again.");
        }
        var names = wanted.leadNames().stream()
                .map(name -> Texts.optional("A lead's name", name, MAX_LEAD_NAME_LENGTH))
                .toList();
        var usual = DigitizerSettings.AUTOMATIC;
        return wanted.withLayout(wanted.layout(), names).withSampling(usual.rateHz(), usual.stepMicrovolts());
    }
}
