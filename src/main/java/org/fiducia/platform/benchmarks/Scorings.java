package org.fiducia.platform.benchmarks;

import java.util.List;
import org.fiducia.core.BadInputException;
import org.fiducia.core.formats.signal.SignalOptions;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.recordings.UploadFolder;
import org.fiducia.platform.releases.Release;
import org.fiducia.platform.releases.ReleaseAccess;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Takes entries to be scored in the background, and tells their authors how far that is. They survive a restart. */
@Service
public class Scorings {
    /** For each author in a study, since each can hold 2,000 MB. */
    static final int MAX_WAITING = 5;

    private final ReleaseAccess releases;
    private final EntryIntake intake;
    private final ScoringStore store;
    private final SignalUploadStore uploads;

    Scorings(ReleaseAccess releases, EntryIntake intake, ScoringStore store, SignalUploadStore uploads) {
        this.releases = releases;
        this.intake = intake;
        this.store = store;
        this.uploads = uploads;
    }

    /** The upload is one table, or signals from those pages. Its files are stored before this returns. */
    @Transactional
    public Scoring queueUpload(
            Actor actor, long releaseId, String name, Board pages, UploadFolder upload, SignalOptions options) {
        var release = intake.admitPages(actor, releaseId, pages);
        var entryName = EntryIntake.name(name, EntryMeasurer.sourceOf(upload.path()));
        long uploadId = uploads.add(upload.path(), options)
                .orElseThrow(() -> new BadInputException("An entry's files can have at most "
                        + (UploadFolder.MAX_FILE_BYTES >> 20) + " MB in all. Send them as a zip."));
        return queue(actor, release, entryName, pages, uploadId);
    }

    /** Fiducia's digitizer is to read those pages of the release. */
    @Transactional
    public Scoring queuePrinted(Actor actor, long releaseId, Board pages) {
        return queue(actor, intake.admitPages(actor, releaseId, pages), EntryMeasurer.printedName(pages), pages, null);
    }

    /** Newest first. */
    public List<Scoring> listOwn(Actor actor, long releaseId) {
        return store.ofAuthor(releases.require(actor, releaseId).id(), actor);
    }

    /** For its author or a coordinator. */
    public Scoring get(Actor actor, long releaseId, long scoringId) {
        var release = releases.require(actor, releaseId);
        return store.find(releaseId, scoringId)
                .filter(found -> found.accountId() == actor.accountId() || releases.coordinates(actor, release))
                .orElseThrow(() -> Refusal.notFound("entry"));
    }

    private Scoring queue(Actor actor, Release release, String name, Board pages, @Nullable Long uploadId) {
        var now = intake.lockAndAdmit(actor, release, pages);
        int waiting = store.countWaiting(actor, now.studyId());
        if (intake.triesLeft(actor, now).filter(left -> left <= waiting).isPresent()) {
            throw Refusal.conflict(
                    "Your entries that are still being scored will use all the tries that you have left.");
        }
        if (waiting >= MAX_WAITING) {
            throw Refusal.conflict(MAX_WAITING
                    + " of your entries are still being scored. Hand this one in when one of them is done.");
        }
        return store.add(actor, now.id(), name, pages, uploadId);
    }
}
