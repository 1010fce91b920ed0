package org.fiducia.platform.benchmarks;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.fiducia.core.BadInputException;
import org.fiducia.core.benchmark.Steadiness;
import org.fiducia.core.benchmark.Trial;
import org.fiducia.core.formats.RecordNames;
import org.fiducia.platform.NamedFile;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.releases.ReleaseAccess;
import org.fiducia.platform.releases.ReleaseStore;
import org.fiducia.platform.work.Progress;
import org.fiducia.platform.work.WorkRunner;
import org.springframework.stereotype.Service;

/** The repeatability and reproducibility of Fiducia's digitizer. No mark goes into them, and nothing is kept. */
@Service
public class DigitizerTrials {
    private static final String DEFAULT_LEAD = "II";

    private final ReleaseAccess releases;
    private final ReleasedData released;
    private final WorkRunner runner;
    private final ReleaseStore store;

    DigitizerTrials(ReleaseAccess releases, ReleasedData released, WorkRunner runner, ReleaseStore store) {

        this.releases = releases;
        this.released = released;
        this.runner = runner;
        this.store = store;
    }

    /** The release's records, by name. */
    public List<String> records(Actor actor, long releaseId) {
        return List.copyOf(
                store.recordingIds(releases.require(actor, releaseId).id()).keySet());
    }

    /** Runs a trial on one of a release's recordings. */
    public Steadiness ofRecord(Actor actor, long releaseId, Trial.Kind kind, String record, Progress progress) {
        var recordings = released.recordings(releases.require(actor, releaseId));
        var names = new RecordNames(recordings.keySet());
        var name = names.find(record)
                .orElseThrow(() -> new BadInputException("In this release " + names.whyNotFound(record) + "."));
        var recording = requireNonNull(recordings.get(name));
        var lead = recording.lead(DEFAULT_LEAD).orElse(recording.leadNames().get(0));
        var original = released.original(recording);
        return runner.onPages(
                progress,
                steps -> (kind == Trial.Kind.REPEATABILITY
                                ? Trial.ofCrops(original, lead)
                                : Trial.ofPrints(original, lead))
                        .run(steps));
    }

    /** Runs the repeatability trial on an uploaded page. The lead is II unless one is given. */
    public Steadiness ofPage(Actor actor, long releaseId, NamedFile page, String lead, Progress progress) {
        releases.require(actor, releaseId);
        if (page.content().length > Trial.MOST_PAGE_BYTES) {
            throw new BadInputException(
                    page.name() + ": a page can have at most " + (Trial.MOST_PAGE_BYTES >> 20) + " MB.");
        }
        return runner.onPages(
                progress,
                steps -> Trial.ofCrops(page.name(), page.content(), lead.isBlank() ? DEFAULT_LEAD : lead)
                        .run(steps));
    }
}
