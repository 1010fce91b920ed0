package org.fiducia.platform.scans;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.fiducia.core.BadInputException;
import org.fiducia.core.paper.Digitization;
import org.fiducia.core.paper.Digitizer;
import org.fiducia.core.paper.DigitizerSettings;
import org.fiducia.core.paper.image.PageTimeLimit;
import org.fiducia.platform.jobs.JobHandler;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Digitizes one scan. The job names a revision of it, and its result is stored together with the next revision: so of
 * any number of runs, on any number of machines, exactly one counts.
 */
@Component
class ScanJob implements JobHandler {
    /** A file on which so many workers have died is not given to another. */
    static final int MAX_ATTEMPTS = 4;

    private final ScanStore scans;
    private final TransactionTemplate transaction;

    /** Pages of a file that make one report, counted from 0. */
    @SuppressWarnings("ArrayRecordComponent") // Handed on, never compared.
    private record Part(int first, int count, byte[] content) {}

    ScanJob(ScanStore scans, TransactionTemplate transaction) {
        this.scans = scans;
        this.transaction = transaction;
    }

    @Override
    public String kind() {
        return ScanStore.JOB;
    }

    @Override
    public void run(String key) {
        var numbers = key.split("-", -1);
        long scanId = Long.parseLong(numbers[0]);
        int revision = Integer.parseInt(numbers[1]);
        var begun = transaction.execute(status ->
                scans.lockIfUnchanged(scanId, revision).filter(this::begin).orElse(null));
        if (begun != null) {
            var outcome = PageTimeLimit.unlessCancelled(
                    () -> !scans.hasRevision(scanId, revision), () -> attempt(begun, scans.content(scanId)));
            transaction.executeWithoutResult(
                    status -> scans.lockIfUnchanged(scanId, revision).ifPresent(outcome));
        }
    }

    private boolean begin(Scan scan) {
        if (scan.attempts() >= MAX_ATTEMPTS) {
            scans.setState(
                    scan.id(),
                    ScanState.FAILED,
                    "Digitizing was broken off " + MAX_ATTEMPTS
                            + " times. The workers may have too little memory for this file.");
            return false;
        }
        scans.beginAttempt(scan.id());
        return true;
    }

    /** Does the long work, outside any transaction, and returns what is then to be stored. */
    private Consumer<Scan> attempt(Scan scan, byte[] file) {
        try {
            var settings = scans.settings(scan.id());
            var parts = scan.part() || scan.pageCount() == 1
                    ? List.<Part>of()
                    : reportsIn(file, scan.pageCount(), settings);
            if (parts.size() > 1) {
                return locked -> split(locked, settings, parts);
            }
            var result = singleReport(Digitizer.digitize(file, settings));
            return locked -> scans.storeTracing(locked, settings, result);
        } catch (BadInputException refused) {
            return failure(String.valueOf(refused.getMessage()));
        } catch (CancellationException cancelled) {
            if (Thread.currentThread().isInterrupted()) {
                // The worker is stopping, and the job goes to another.
                throw cancelled;
            }
            return unchanged -> {};
        } catch (OutOfMemoryError e) {
            return failure("The worker ran out of memory on this file.");
        } catch (RuntimeException fault) {
            // The exception's message is left out, because it could quote the page.
            LoggerFactory.getLogger(ScanJob.class)
                    .error(
                            "Digitizing {} failed: {} at {}",
                            scan.pseudonym(),
                            fault.getClass().getName(),
                            List.of(fault.getStackTrace()));
            return failure("The digitizer failed with an internal error. The worker's log has the details.");
        }
    }

    static Digitization singleReport(List<Digitization> results) {
        if (results.size() > 1) {
            throw new BadInputException(
                    "With these settings the pages show the same leads, so they are not one report. Give each lead its own name.");
        }
        return results.get(0);
    }

    private Consumer<Scan> failure(String sentence) {
        return scan -> scans.setState(scan.id(), ScanState.FAILED, sentence);
    }

    /**
     * Splits the pages into reports. A page that cannot be read becomes a report of its own, so that it can be
     * corrected.
     */
    private static List<Part> reportsIn(byte[] file, int pageCount, DigitizerSettings settings) {
        var lastPageByFirst = new HashMap<Integer, Integer>();
        for (var report : readable(
                file,
                settings.withLayout(settings.layout(), List.of())
                        .withHints(List.of())
                        .withHeader(false, null))) {
            lastPageByFirst.put(
                    report.pages().get(0).page(),
                    report.pages().get(report.pages().size() - 1).page());
        }
        var parts = new ArrayList<Part>();
        for (int page = 0; page < pageCount; page += parts.get(parts.size() - 1).count()) {
            int count = lastPageByFirst.getOrDefault(page, page) - page + 1;
            var content = count == pageCount ? file : ScanFiles.pages(file, page, count);
            parts.add(new Part(page, count, content));
        }
        return parts;
    }

    private static List<Digitization> readable(byte[] file, DigitizerSettings settings) {
        try {
            return Digitizer.digitize(file, settings);
        } catch (BadInputException noPageCanBeRead) {
            return List.of();
        }
    }

    /** The file's own scan becomes its first report, and each further report becomes a new scan. */
    private void split(Scan file, DigitizerSettings settings, List<Part> parts) {
        for (var part : parts.subList(1, parts.size())) {
            scans.add(
                    new ScanStore.NewScan(
                            file.studyId(),
                            file.fileName(),
                            file.namedAfterFile(),
                            file.sha256(),
                            part.first() + 1,
                            part.count(),
                            true),
                    settings,
                    part.content());
        }
        scans.reduceToFirstReport(file.id(), parts.get(0).count(), parts.get(0).content());
    }
}
