package org.fiducia.platform.benchmarks;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.fiducia.core.benchmark.Signals;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.formats.signal.SignalOptions;
import org.fiducia.platform.NamedFile;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.recordings.UploadFolder;
import org.fiducia.platform.releases.ReleaseAccess;
import org.fiducia.platform.rounds.Program;
import org.fiducia.platform.studies.StudyAccess;
import org.fiducia.platform.work.Progress;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;

/** Takes entries for a release while their author waits. Measuring can take minutes, and no transaction is open meanwhile. */
@Service
public class Submissions {
    private final ReleaseAccess releases;
    private final StudyAccess studies;
    private final ReleasedData released;
    private final SubmissionStore store;
    private final EntryIntake intake;
    private final EntryMeasurer measurer;
    private final SignalUploadStore uploads;
    private final TransactionTemplate transaction;

    Submissions(
            ReleaseAccess releases,
            StudyAccess studies,
            ReleasedData released,
            SubmissionStore store,
            EntryIntake intake,
            EntryMeasurer measurer,
            SignalUploadStore uploads,
            TransactionTemplate transaction) {
        this.releases = releases;
        this.studies = studies;
        this.released = released;
        this.store = store;
        this.intake = intake;
        this.measurer = measurer;
        this.uploads = uploads;
        this.transaction = transaction;
    }

    /** An entry without a name takes that of its file. */
    public Submission submitTable(Actor actor, long releaseId, String name, NamedFile table) {
        return submitTable(actor, releaseId, name, table, Map.of());
    }

    /** The same, with some of its headings chosen by hand. */
    public Submission submitTable(
            Actor actor, long releaseId, String name, NamedFile table, Map<String, String> headingByColumn) {
        var records = released.records(intake.admit(actor, releaseId, Board.MARKS));
        return submit(
                actor,
                records,
                measurer.ofTable(records, EntryIntake.name(name, table.name()), table, headingByColumn),
                Optional::empty);
    }

    /** Scores signals from clean pages that are computed on demand. They have no files, so they are not kept. */
    public Submission submitSignals(Actor actor, long releaseId, String name, Signals signals, Progress progress) {
        var records = released.records(intake.admit(actor, releaseId, Board.CLEAN));
        return submit(
                actor,
                records,
                measurer.ofSignals(records, EntryIntake.name(name, signals.source()), signals, progress),
                Optional::empty);
    }

    /** Scores an upload, which is one table, or signals from those pages that are loose or in zips. Signals are kept with the entry. */
    public Submission submitUpload(
            Actor actor,
            long releaseId,
            String name,
            Board pages,
            UploadFolder upload,
            SignalOptions options,
            Progress progress) {
        var records = released.records(intake.admitPages(actor, releaseId, pages));
        var draft = measurer.ofUpload(
                records,
                EntryIntake.name(name, EntryMeasurer.sourceOf(upload.path())),
                pages,
                upload.path(),
                options,
                progress);
        return submit(
                actor,
                records,
                draft,
                () -> draft.kind() == Submission.Kind.TABLE
                        ? Optional.empty()
                        : uploads.addIfRoom(upload.path(), options));
    }

    /** Has Fiducia's digitizer read those pages of the release, and scores what it read. */
    public Submission submitPrinted(Actor actor, long releaseId, Board pages, Progress progress) {
        var records = released.records(intake.admitPages(actor, releaseId, pages));
        return submit(actor, records, measurer.ofPages(records, pages, progress), Optional::empty);
    }

    /** Empty where there is no limit. */
    public Optional<Integer> triesLeft(Actor actor, long releaseId) {
        return intake.triesLeft(actor, releases.require(actor, releaseId));
    }

    /** Refuses someone who may hand in nothing now, so that a route need not first receive a large upload. */
    public void requireMaySubmit(Actor actor, long releaseId) {
        intake.admit(actor, releaseId, Board.MARKS);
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

    /** Large files take long to store, so they are kept before any lock is taken. */
    private Submission submit(
            Actor actor, ReleaseRecords records, SubmissionStore.Draft draft, Supplier<Optional<Long>> keepFiles) {
        var prepared = SubmissionStore.prepare(draft, records.reference());
        return requireNonNull(transaction.execute(
                status -> intake.store(actor, records, prepared, keepFiles.get().orElse(null))));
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
