package org.fiducia.platform.benchmarks;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.fiducia.core.BadInputException;
import org.fiducia.core.formats.zip.ZipFiles;
import org.fiducia.core.paper.Digitizer;
import org.fiducia.core.paper.image.Png;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.ScratchFolder;
import org.fiducia.platform.StreamedZip;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.audit.AuditTrail;
import org.fiducia.platform.recordings.UploadFolder;
import org.fiducia.platform.releases.ReleaseAccess;
import org.fiducia.platform.scans.ScanImports;
import org.fiducia.platform.studies.StudyAccess;
import org.fiducia.platform.work.PartlyStored;
import org.fiducia.platform.work.Progress;
import org.fiducia.platform.work.WorkRunner;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.TransactionTemplate;

/** Lets a coordinator add real scans to a release, and give them out with the paper of its digitized recordings. */
@Service
public class RealScans {
    private final ReleaseAccess releases;
    private final StudyAccess studies;
    private final ReleasedData released;
    private final ReleaseInputs inputs;
    private final ReleaseScanStore scans;
    private final SubmissionStore submissions;
    private final WorkRunner runner;
    private final AuditTrail audit;
    private final TransactionTemplate transaction;

    RealScans(
            ReleaseAccess releases,
            StudyAccess studies,
            ReleasedData released,
            ReleaseInputs inputs,
            ReleaseScanStore scans,
            SubmissionStore submissions,
            WorkRunner runner,
            AuditTrail audit,
            TransactionTemplate transaction) {
        this.releases = releases;
        this.studies = studies;
        this.released = released;
        this.inputs = inputs;
        this.scans = scans;
        this.submissions = submissions;
        this.runner = runner;
        this.audit = audit;
        this.transaction = transaction;
    }

    /**
     * A release's real scans.
     *
     * @param fromPaper how many of its records were digitized from scans
     * @param uploaded the records with an original for which a scan was uploaded
     */
    public record State(boolean offered, int records, int fromPaper, List<String> uploaded) {}

    /**
     * What became of one page of an upload.
     *
     * @param page the release's page that it shows; null if it was refused
     */
    public record Result(String file, @Nullable String page, String sentence) {}

    public State of(Actor actor, long releaseId) {
        var records = released.records(releases.requireAsCoordinator(actor, releaseId));
        var uploaded = scans.startsByRecording(releaseId);
        return new State(
                scans.isOffered(releaseId),
                records.recordings().size(),
                released.paperRecords(records).size(),
                List.copyOf(records.named(recording -> uploaded.containsKey(recording.id()))));
    }

    /** A PDF of each page that has an original, with the code by which its scan is matched. */
    public StreamedZip pagesToPrint(Actor actor, long releaseId) {
        var matcher = matcher(released.records(releases.requireAsCoordinator(actor, releaseId)));
        return zip -> {
            for (var part : matcher.parts()) {
                zip.add(part.name() + ".pdf", runner.onPage(() -> matcher.pdf(part)));
            }
        };
    }

    /** Refuses all but coordinators, and a release whose real scans have been read by an entry, which would then lack the new ones. */
    public void requireMayAdd(Actor actor, long releaseId) {
        releases.requireAsCoordinator(actor, releaseId);
        if (submissions.latestOfRelease(releaseId).stream().anyMatch(entry -> entry.board() == Board.REAL)) {
            throw Refusal.conflict(
                    "Entries have been scored on this release's real scans, so no more can be added. Add them to a later release.");
        }
    }

    /** The upload holds pictures, PDFs or zips of them. Each page is stored or refused on its own, and only its masked picture is kept. */
    public List<Result> add(Actor actor, long releaseId, UploadFolder upload, Progress progress) {
        requireMayAdd(actor, releaseId);
        var records = released.records(releases.require(actor, releaseId));
        var matcher = matcher(records);
        var results = new ArrayList<Result>();
        try (var unpacked = new ScratchFolder()) {
            var files = filesOf(upload.path(), unpacked.path());
            int done = 0;
            for (var file : files.entrySet()) {
                progress.atItem(file.getKey(), done++, files.size());
                addFile(actor, records, matcher, file.getKey(), file.getValue(), results);
            }
        } catch (IOException e) {
            throw PartlyStored.after(countAdded(results), "scan", "added", new UncheckedIOException(e));
        } catch (RuntimeException failure) {
            throw PartlyStored.after(countAdded(results), "scan", "added", failure);
        }
        return results;
    }

    /** Entries on real scans are then scored without that record. */
    @Transactional
    public void remove(Actor actor, long releaseId, String record) {
        var release = releases.requireAsCoordinator(actor, releaseId);
        studies.lockAsCoordinator(actor, release.studyId());
        var recording = released.recordings(release).get(record);
        if (recording == null || !scans.delete(releaseId, recording.id())) {
            throw new BadInputException("No scan was uploaded for \"" + record + "\".");
        }
        audit.record(
                release.studyId(),
                actor,
                "Removed a real scan from a release",
                recording.pseudonym() + ", release " + release.number() + ".");
        if (inputs.recordsOn(Board.REAL, released.records(release)).isEmpty()) {
            scans.setOffered(releaseId, false);
        }
    }

    @Transactional
    public void offer(Actor actor, long releaseId, boolean offered) {
        var release = releases.requireAsCoordinator(actor, releaseId);
        studies.lockAsCoordinator(actor, release.studyId());
        if (offered && inputs.recordsOn(Board.REAL, released.records(release)).isEmpty()) {
            throw Refusal.conflict("None of this release's records has a real scan.");
        }
        scans.setOffered(releaseId, offered);
        audit.record(
                release.studyId(),
                actor,
                offered ? "Gave out a release's real scans" : "Stopped giving out a release's real scans",
                "Release " + release.number() + ".");
    }

    private ScanMatcher matcher(ReleaseRecords records) {
        return new ScanMatcher(records, inputs.referencePages(records), released.paperRecords(records));
    }

    private void addFile(
            Actor actor, ReleaseRecords records, ScanMatcher matcher, String name, Path file, List<Result> results)
            throws IOException {
        try {
            if (Files.size(file) > ScanImports.MAX_SCAN_BYTES) {
                throw new BadInputException(
                        "A scan or a PDF can have at most " + (ScanImports.MAX_SCAN_BYTES >> 20) + " MB.");
            }
            var content = Files.readAllBytes(file);
            int pageCount = Digitizer.pageCount(content);
            for (int page = 0; page < pageCount; page++) {
                int index = page;
                results.add(addPage(
                        actor,
                        records,
                        pageCount == 1 ? name : name + ", page " + (page + 1),
                        () -> matcher.match(
                                Png.of(Digitizer.picture(content, index)),
                                name.replaceFirst("\\.[A-Za-z]{3,4}$", ""))));
            }
        } catch (BadInputException refused) {
            results.add(new Result(name, null, String.valueOf(refused.getMessage())));
        }
    }

    private Result addPage(Actor actor, ReleaseRecords records, String label, Supplier<ScanMatcher.Match> matching) {
        ScanMatcher.Match match;
        try {
            match = runner.onPage(matching);
        } catch (BadInputException refused) {
            return new Result(label, null, String.valueOf(refused.getMessage()));
        }
        var release = records.release();
        var recording = records.recording(match.part().record());
        return requireNonNull(transaction.execute(status -> {
            studies.lockAsCoordinator(actor, release.studyId());
            requireMayAdd(actor, release.id());
            boolean replaced =
                    scans.put(release.id(), recording.id(), match.part().fromSeconds(), match.masked());
            audit.record(
                    release.studyId(),
                    actor,
                    "Added a real scan to a release",
                    recording.pseudonym() + ", release " + release.number() + ".");
            return new Result(
                    label,
                    match.part().name(),
                    "Matched by its " + (match.byCode() ? "code." : "name.")
                            + (replaced ? " It takes the place of an earlier scan." : ""));
        }));
    }

    /** By their names, with those in zips. */
    private static SortedMap<String, Path> filesOf(Path folder, Path unpacked) throws IOException {
        var files = new TreeMap<String, Path>();
        try (var listing = Files.list(folder)) {
            for (var file : listing.toList()) {
                if (ZipFiles.isArchive(file)) {
                    var own = Files.createTempDirectory(unpacked, "zip")
                            .toAbsolutePath()
                            .normalize();
                    ZipFiles.extract(file, own)
                            .forEach(inside -> files.put(
                                    file.getFileName() + "/"
                                            + own.relativize(inside).toString().replace('\\', '/'),
                                    inside));
                } else {
                    files.put(String.valueOf(file.getFileName()), file);
                }
            }
        }
        return files;
    }

    private static long countAdded(List<Result> results) {
        return results.stream().filter(result -> result.page() != null).count();
    }
}
