package org.fiducia.platform.scans;

import static org.fiducia.platform.database.schema.Tables.SCAN;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.function.Consumer;
import org.fiducia.core.BadInputException;
import org.fiducia.core.paper.Digitization;
import org.fiducia.core.paper.Digitizer;
import org.fiducia.core.paper.DigitizerSettings;
import org.fiducia.platform.database.schema.tables.records.ScanRecord;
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
    /** A file that has brought down so many workers is not handed to another. */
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
        var unchanged = SCAN.ID.eq(Long.parseLong(numbers[0])).and(SCAN.REVISION.eq(Integer.parseInt(numbers[1])));
        var scan = transaction.execute(
                status -> scans.lock(unchanged).filter(this::begin).orElse(null));
        if (scan != null) {
            var outcome = attempt(scan, scans.content(scan.getId()));
            transaction.executeWithoutResult(status -> scans.lock(unchanged).ifPresent(outcome));
        }
    }

    private boolean begin(ScanRecord row) {
        if (row.getAttempts() >= MAX_ATTEMPTS) {
            scans.move(
                    row,
                    ScanState.FAILED,
                    "Digitizing was broken off " + MAX_ATTEMPTS
                            + " times. The workers may have too little memory for this file.");
            return false;
        }
        row.setAttempts(row.getAttempts() + 1);
        row.setState(ScanState.RUNNING.key());
        row.update();
        return true;
    }

    /** Does the long work, outside any transaction, and returns what is then to be stored. */
    private Consumer<ScanRecord> attempt(ScanRecord scan, byte[] file) {
        try {
            var settings = ScanStore.settings(scan);
            var parts = scan.getPart() || scan.getPageCount() == 1
                    ? List.<Part>of()
                    : reportsIn(file, scan.getPageCount(), settings);
            if (parts.size() > 1) {
                return row -> split(row, parts);
            }
            var result = singleReport(Digitizer.digitize(file, settings));
            return row -> scans.keep(row, settings, result);
        } catch (BadInputException refused) {
            return failure(String.valueOf(refused.getMessage()));
        } catch (OutOfMemoryError e) {
            return failure("The worker ran out of memory on this file.");
        } catch (RuntimeException fault) {
            // Without its message, which could quote the page.
            LoggerFactory.getLogger(ScanJob.class)
                    .error(
                            "Digitizing {} failed: {} at {}",
                            scan.getPseudonym(),
                            fault.getClass().getName(),
                            List.of(fault.getStackTrace()));
            return failure("The digitizer failed through a fault of its own. The worker's log has the place.");
        }
    }

    static Digitization singleReport(List<Digitization> results) {
        if (results.size() > 1) {
            throw new BadInputException(
                    "With these settings the pages show the same leads, so they are not one report. Give each lead its own name.");
        }
        return results.get(0);
    }

    private Consumer<ScanRecord> failure(String sentence) {
        return row -> scans.move(row, ScanState.FAILED, sentence);
    }

    /** A page that cannot be read stands alone, so that it shows with its own reason and can be corrected. */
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

    /** The file's row becomes its first report. */
    private void split(ScanRecord row, List<Part> parts) {
        for (var part : parts.subList(1, parts.size())) {
            var sibling = new ScanRecord();
            sibling.setStudyId(row.getStudyId());
            sibling.setFileName(row.getFileName());
            sibling.setNamedAfterFile(row.getNamedAfterFile());
            sibling.setSha256(row.getSha256());
            sibling.setSettings(row.getSettings());
            scans.add(placed(sibling, part), part.content());
        }
        scans.replaceContent(row, parts.get(0).content());
        scans.queue(placed(row, parts.get(0)), ScanStore.settings(row));
    }

    private static ScanRecord placed(ScanRecord row, Part part) {
        row.setPart(true);
        row.setFirstPage(part.first() + 1);
        row.setPageCount(part.count());
        return row;
    }
}
