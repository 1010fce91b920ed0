package org.fiducia.platform.benchmarks;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.fiducia.core.benchmark.Measurements;
import org.fiducia.core.benchmark.Score;
import org.fiducia.core.benchmark.SealedScore;
import org.fiducia.core.benchmark.Signals;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.formats.entry.Entry;
import org.fiducia.core.formats.reference.Reference;
import org.fiducia.core.formats.signal.SignalOptions;
import org.fiducia.core.formats.table.TextFile;
import org.fiducia.platform.NamedFile;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.Texts;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.audit.AuditTrail;
import org.fiducia.platform.recordings.UploadFolder;
import org.fiducia.platform.releases.Release;
import org.fiducia.platform.releases.ReleaseAccess;
import org.fiducia.platform.releases.SealStore;
import org.fiducia.platform.rounds.Program;
import org.fiducia.platform.studies.StudyAccess;
import org.fiducia.platform.work.Progress;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;

/** Takes entries for a release. Measuring can take minutes, and no transaction is open meanwhile. */
@Service
public class Submissions {

    private final ReleaseAccess releases;
    private final StudyAccess studies;
    private final SealStore seals;
    private final ReleasedData released;
    private final SubmissionStore store;
    private final AuditTrail audit;
    private final TransactionTemplate transaction;
    private final EntryMeasurer measurer;
    private final SignalUploadStore uploads;

    Submissions(
            ReleaseAccess releases,
            StudyAccess studies,
            SealStore seals,
            ReleasedData released,
            SubmissionStore store,
            AuditTrail audit,
            TransactionTemplate transaction,
            EntryMeasurer measurer,
            SignalUploadStore uploads) {

        this.releases = releases;
        this.studies = studies;
        this.seals = seals;
        this.released = released;
        this.store = store;
        this.audit = audit;
        this.transaction = transaction;
        this.measurer = measurer;
        this.uploads = uploads;
    }

    /** An entry without a name takes that of its file. */
    public Submission submitTable(Actor actor, long releaseId, String name, NamedFile table) {
        return submitTable(actor, releaseId, name, table, Map.of());
    }

    /** The same, with some of its headings chosen by hand. */
    public Submission submitTable(
            Actor actor, long releaseId, String name, NamedFile table, Map<String, String> headingByColumn) {
        return submit(
                actor,
                requireReleaseWithTry(actor, releaseId),
                name,
                table.name(),
                (release, reference) -> ofTable(actor, release, reference, table, headingByColumn));
    }

    /** Scores signals that are computed on demand. They have no files, so they are not kept. */
    public Submission submitSignals(Actor actor, long releaseId, String name, Signals signals, Progress progress) {
        return submit(
                actor,
                requireReleaseWithTry(actor, releaseId),
                name,
                signals.source(),
                (release, reference) -> new MeasuredEntry(
                        Submission.Kind.SIGNALS,
                        null,
                        null,
                        Measurements.of(signals, reference, released.originals(release), progress)));
    }

    /** Scores an upload, which is one table, or signals that are loose or in zips. Signals are kept with the entry. */
    public Submission submitUpload(
            Actor actor, long releaseId, String name, UploadFolder upload, SignalOptions options, Progress progress) {
        var target = requireReleaseWithTry(actor, releaseId);
        var source = EntryMeasurer.sourceOf(upload.path());
        return submit(actor, target, name, source, (release, reference) -> {
            var measured = measurer.ofUpload(release, reference, upload.path(), options, progress);
            return measured.fromSignals()
                    ? new MeasuredEntry(
                            Submission.Kind.SIGNALS, null, new SignalUpload(upload.path(), options), measured)
                    : ofTable(
                            actor,
                            release,
                            reference,
                            new NamedFile(source, TextFile.bytes(EntryMeasurer.pathOf(upload.path()))),
                            Map.of());
        });
    }

    /** Prints the release's recordings, has Fiducia's digitizer read the pages, and scores what it read. */
    public Submission submitPrinted(Actor actor, long releaseId, Progress progress) {
        return submit(
                actor,
                requireReleaseWithTry(actor, releaseId),
                EntryMeasurer.PRINTED_NAME,
                "Printed pages",
                (release, reference) -> new MeasuredEntry(
                        Submission.Kind.PRINTED, null, null, measurer.ofPrints(release, reference, progress)));
    }

    /** Empty where there is no limit. */
    public Optional<Integer> triesLeft(Actor actor, long releaseId) {
        return triesLeft(actor, releases.require(actor, releaseId));
    }

    /** Refuses someone without access or tries, so that a route need not first receive a large upload. */
    public void requireMaySubmit(Actor actor, long releaseId) {
        requireReleaseWithTry(actor, releaseId);
    }

    /** Newest first. */
    public List<Submission> listOwn(Actor actor, long releaseId) {
        releases.require(actor, releaseId);
        return store.ofAuthor(releaseId, actor);
    }

    /**
     * For a coordinator: the entries that place landmarks, newest first, each with its marks on the release's beats. For
     * signals these are the ruler's. Where two share a name, it is followed by the entry's number.
     */
    public List<Program> programs(Actor actor, long releaseId) {
        studies.asCoordinator(actor, releases.require(actor, releaseId).studyId());
        var all = store.latestOfRelease(releaseId);
        var countsByName = all.stream().collect(groupingBy(Submission::name, counting()));
        return all.stream()
                .map(each -> new Program(
                        each.name()
                                + (countsByName.getOrDefault(each.name(), 0L) > 1 ? " (entry " + each.id() + ")" : ""),
                        marks(each)))
                .filter(program -> !program.marks().isEmpty())
                .toList();
    }

    private record SignalUpload(Path folder, SignalOptions options) {}

    private record MeasuredEntry(
            Submission.Kind kind,
            @Nullable NamedFile table,
            @Nullable SignalUpload upload,
            Measurements measured) {}

    private MeasuredEntry ofTable(
            Actor actor, Release release, Reference reference, NamedFile table, Map<String, String> headingByColumn) {
        var entry = Entry.read(table.name(), table.content(), headingByColumn);
        return new MeasuredEntry(
                Submission.Kind.TABLE,
                table,
                null,
                releases.isSealedTo(actor, release)
                        ? SealedScore.measure(entry, reference)
                        : Measurements.of(entry, reference));
    }

    private Submission submit(
            Actor actor,
            Release release,
            String typedName,
            String source,
            BiFunction<Release, Reference, MeasuredEntry> measure) {
        var fileName = Texts.name("The file's name", source);
        var name = Texts.name("The entry's name", typedName.isBlank() ? fileName : typedName);
        var reference = released.reference(release);
        var entry = measure.apply(release, reference);
        var prepared = SubmissionStore.prepare(
                new SubmissionStore.Draft(name, entry.kind, fileName, entry.table, entry.measured),
                Score.of(entry.measured, reference).qtErrors());
        return requireNonNull(transaction.execute(status -> {
            // Large files take long to store, so the study is locked only afterwards.
            var uploadId = Optional.ofNullable(entry.upload)
                    .flatMap(upload -> uploads.add(upload.folder, upload.options))
                    .orElse(null);
            studies.lockShared(release.studyId());
            // It may have been sealed, or the last try used, while this entry was measured.
            var now = releases.require(actor, release.id());
            boolean sealed = releases.isSealedTo(actor, now);
            if (sealed) {
                seals.lock(now.id());
                requireTry(actor, now);
                SealedScore.requireEnoughRecords(entry.measured, reference);
            }
            var submission = store.add(actor, now, prepared, uploadId, sealed);
            audit.record(now.studyId(), actor, "Scored an entry", name + ", against release " + now.number() + ".");
            return submission;
        }));
    }

    private Release requireReleaseWithTry(Actor actor, long releaseId) {
        var release = releases.require(actor, releaseId);
        requireTry(actor, release);
        return release;
    }

    private void requireTry(Actor actor, Release release) {
        if (triesLeft(actor, release).filter(left -> left == 0).isPresent()) {
            throw Refusal.conflict(
                    "You have used all your tries on this sealed release. Its coordinators can allow more.");
        }
    }

    private Optional<Integer> triesLeft(Actor actor, Release release) {
        return releases.isSealedTo(actor, release)
                ? seals.tries(release.id()).map(tries -> Math.max(0, tries - store.triesUsed(actor, release)))
                : Optional.empty();
    }

    private Map<BeatId, Map<Landmark, Millis>> marks(Submission submission) {
        var marks = new TreeMap<BeatId, Map<Landmark, Millis>>();
        for (var beat : store.measurements(submission).beats()) {
            if (beat.entry() != null && !beat.entry().times().isEmpty()) {
                marks.put(beat.id(), beat.entry().times());
            }
        }
        return marks;
    }
}
