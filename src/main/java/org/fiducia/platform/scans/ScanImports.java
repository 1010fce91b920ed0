package org.fiducia.platform.scans;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fiducia.core.BadInputException;
import org.fiducia.core.Keyed;
import org.fiducia.core.formats.zip.ZipFiles;
import org.fiducia.core.paper.Digitizer;
import org.fiducia.core.paper.DigitizerSettings;
import org.fiducia.core.provenance.Sha256;
import org.fiducia.platform.Texts;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.audit.AuditTrail;
import org.fiducia.platform.recordings.UploadFolder;
import org.fiducia.platform.studies.StudyAccess;
import org.fiducia.platform.work.PartlyStored;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;

/** Takes scans, PDFs and zips of them into a study, and queues them. Each file is stored or refused on its own. */
@Service
public class ScanImports {
    public static final int MAX_SCAN_BYTES = 200 * 1024 * 1024;

    /**
     * How an upload is to be treated.
     *
     * @param namedAfterFiles whether recordings take their files' names, which must then identify nobody
     */
    public record Options(@Nullable Long templateId, boolean readHeader, boolean namedAfterFiles) {
        public static final Options DEFAULT = new Options(null, false, false);
    }

    public enum Verdict implements Keyed {
        QUEUED,
        DUPLICATE,
        REFUSED
    }

    /**
     * What became of one file, for the person who uploaded it.
     *
     * @param scanId the new scan, or the one that the study already had
     * @param sentence why it was not queued; otherwise empty
     */
    public record Result(
            String fileName, Verdict verdict, @Nullable Long scanId, String sentence) {
        @Override
        public String toString() {
            return verdict.key();
        }
    }

    private record Upload(Actor actor, long studyId, DigitizerSettings settings, boolean namedAfterFiles) {}

    private final StudyAccess access;
    private final ScanStore scans;
    private final ScanTemplates templates;
    private final AuditTrail audit;
    private final TransactionTemplate transaction;
    private final ScanQueries queries;

    ScanImports(
            StudyAccess access,
            ScanStore scans,
            ScanTemplates templates,
            AuditTrail audit,
            TransactionTemplate transaction,
            ScanQueries queries) {

        this.access = access;
        this.scans = scans;
        this.templates = templates;
        this.audit = audit;
        this.transaction = transaction;
        this.queries = queries;
    }

    /** One result for a scan or a PDF, and one for each file in a zip. */
    @SuppressWarnings("UnusedException") // A file system's complaint names the file, and would reach the log.
    public List<Result> add(Actor actor, long studyId, String fileName, InputStream content, Options options) {
        access.asCoordinator(actor, studyId);
        var templateId = options.templateId();
        var settings = templateId == null
                ? DigitizerSettings.AUTOMATIC
                : templates.get(actor, templateId).settings();
        var upload = new Upload(
                actor,
                studyId,
                settings.withHeader(options.readHeader(), settings.headerRegion()),
                options.namedAfterFiles());
        try (var folder = new UploadFolder()) {
            folder.add("upload", content);
            var file = folder.path().resolve("upload");
            return ZipFiles.isArchive(file) ? unpack(upload, file) : List.of(store(upload, fileName, file));
        } catch (BadInputException refused) {
            return List.of(
                    refused(fileName, String.valueOf(refused.getMessage()).replaceFirst("^upload: ", "")));
        } catch (IOException | UncheckedIOException e) {
            return List.of(refused(fileName, "The upload was cut short, or the server's disk is full."));
        }
    }

    private List<Result> unpack(Upload upload, Path zip) throws IOException {
        var unpacked = Files.createDirectory(zip.resolveSibling("unpacked"))
                .toAbsolutePath()
                .normalize();
        var results = new ArrayList<Result>();
        for (var file : ZipFiles.extract(zip, unpacked)) {
            try {
                results.add(store(upload, unpacked.relativize(file).toString().replace('\\', '/'), file));
            } catch (RuntimeException failure) {
                throw PartlyStored.after(
                        results.stream()
                                .filter(result -> result.verdict() == Verdict.QUEUED)
                                .count(),
                        "file",
                        "queued",
                        failure);
            }
        }
        if (results.isEmpty()) {
            throw new BadInputException("The zip holds no files.");
        }
        return results;
    }

    private Result store(Upload upload, String fileName, Path file) throws IOException {
        if (Files.size(file) > MAX_SCAN_BYTES) {
            return refused(fileName, "A scan or a PDF can have at most " + (MAX_SCAN_BYTES >> 20) + " MB.");
        }
        var content = Files.readAllBytes(file);
        ScanStore.NewScan scan;
        try {
            scan = new ScanStore.NewScan(
                    upload.studyId(),
                    Texts.name("A file's name", fileName),
                    upload.namedAfterFiles(),
                    Sha256.of(content),
                    1,
                    Digitizer.pageCount(content),
                    false);
        } catch (BadInputException refused) {
            return refused(fileName, String.valueOf(refused.getMessage()));
        }
        return requireNonNull(transaction.execute(status -> queue(upload, scan, content)));
    }

    private Result queue(Upload upload, ScanStore.NewScan scan, byte[] content) {
        var fileName = requireNonNull(scan.fileName());
        var added = queries.findByHash(scan.studyId(), scan.sha256()).isEmpty()
                ? scans.add(scan, upload.settings(), content)
                : Optional.<Scan>empty();
        if (added.isEmpty()) {
            var known = queries.findByHash(scan.studyId(), scan.sha256()).orElseThrow();
            return new Result(
                    fileName,
                    Verdict.DUPLICATE,
                    known.id(),
                    "The study already has this file, as " + known.pseudonym() + ".");
        }
        audit.record(
                scan.studyId(),
                upload.actor(),
                "Uploaded a scan",
                added.get().pseudonym() + ", SHA-256 " + scan.sha256());
        return new Result(fileName, Verdict.QUEUED, added.get().id(), "");
    }

    private static Result refused(String fileName, String sentence) {
        return new Result(fileName, Verdict.REFUSED, null, sentence);
    }
}
