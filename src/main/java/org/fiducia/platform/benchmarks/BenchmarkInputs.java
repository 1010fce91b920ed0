package org.fiducia.platform.benchmarks;

import org.fiducia.core.paper.print.PageGrade;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.StreamedZip;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.releases.ReleaseAccess;
import org.springframework.stereotype.Service;

/** Hands out what a developer runs an algorithm on. None of it holds a mark, so a seal allows it, unless it withholds the signals. */
@Service
public class BenchmarkInputs {
    private final ReleaseAccess releases;
    private final ReleasedData released;
    private final ReleaseInputs inputs;
    private final ChallengeStore challenges;

    BenchmarkInputs(ReleaseAccess releases, ReleasedData released, ReleaseInputs inputs, ChallengeStore challenges) {
        this.releases = releases;
        this.released = released;
        this.inputs = inputs;
        this.challenges = challenges;
    }

    /** What the person may have beside the generated pages. */
    public record Offer(boolean signals, boolean realScans) {}

    public Offer offer(Actor actor, long releaseId) {
        var release = releases.require(actor, releaseId);
        return new Offer(
                !releases.isSealedTo(actor, release)
                        || !challenges.get(release.studyId()).signalsWithheld(),
                inputs.offersScans(release));
    }

    public StreamedZip signals(Actor actor, long releaseId) {
        if (!offer(actor, releaseId).signals()) {
            throw Refusal.forbidden("This release's seal also withholds its signals. You can have its pages.");
        }
        return inputs.signalsZip(released.records(releases.require(actor, releaseId)));
    }

    public StreamedZip pages(Actor actor, long releaseId, PageGrade grade) {
        return inputs.pagesZip(released.records(releases.require(actor, releaseId)), grade);
    }

    /** A coordinator gets them before they are offered, to check the masks. */
    public StreamedZip scans(Actor actor, long releaseId) {
        var release = releases.require(actor, releaseId);
        if (!inputs.offersScans(release) && !releases.coordinates(actor, release)) {
            throw Refusal.conflict("This release gives out no real scans.");
        }
        return inputs.scansZip(released.records(release));
    }
}
