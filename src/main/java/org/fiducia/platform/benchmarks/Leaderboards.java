package org.fiducia.platform.benchmarks;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.fiducia.core.benchmark.QtErrors;
import org.fiducia.core.benchmark.SealedScore;
import org.fiducia.core.stats.Figure;
import org.fiducia.core.stats.Range;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.benchmarks.SubmissionStore.Ranked;
import org.fiducia.platform.releases.Release;
import org.fiducia.platform.releases.ReleaseAccess;
import org.springframework.stereotype.Service;

/** A release's entries by their penalised RMS. Under a seal only those that cover enough are there, with rounded figures. */
@Service
public class Leaderboards {
    private final ReleaseAccess releases;
    private final ReleaseContents contents;
    private final SubmissionStore store;

    Leaderboards(ReleaseAccess releases, ReleaseContents contents, SubmissionStore store) {
        this.releases = releases;
        this.contents = contents;
        this.store = store;
    }

    /** Best first; of equals, the earlier. */
    public List<Standing> of(Actor actor, long releaseId) {
        var release = releases.require(actor, releaseId);
        boolean sealed = releases.isSealedTo(actor, release);
        boolean coordinator = releases.coordinates(actor, release);
        DoubleUnaryOperator shown = shown(sealed);
        ToDoubleFunction<Ranked> figure = entry ->
                shown.applyAsDouble(entry.errors().penalisedRmsMs().known().orElseThrow());
        var entries = listed(release, sealed).stream()
                .sorted(Comparator.comparingDouble(figure)
                        .thenComparing(entry -> entry.submission().id()))
                .toList();
        var standings = new ArrayList<Standing>();
        for (var entry : entries) {
            double ms = figure.applyAsDouble(entry);
            var above = standings.isEmpty() ? null : standings.get(standings.size() - 1);
            var errors = entry.errors().measured();
            double coverage = (double) errors.size() / entry.errors().size();
            standings.add(new Standing(
                    above != null && above.penalisedRmsMs() == ms ? above.rank() : standings.size() + 1,
                    entry.submission(),
                    ms,
                    shown(entry.interval95(), shown),
                    coverage,
                    errors.mean().map(shown::applyAsDouble),
                    errors.sd().map(shown::applyAsDouble),
                    errors.rms().map(shown::applyAsDouble),
                    errors.rms().map(rms -> shown.applyAsDouble(rms / coverage)),
                    coordinator || entry.submission().accountId() == actor.accountId()));
        }
        return standings;
    }

    /** The first entry's penalised RMS minus the second's, with the interval of the paired bootstrap. */
    public QtErrors.Difference compare(Actor actor, long releaseId, long submissionId, long otherSubmissionId) {
        var release = releases.require(actor, releaseId);
        boolean sealed = releases.isSealedTo(actor, release);
        var entries = listed(release, sealed);
        var difference = errors(entries, submissionId)
                .minus(errors(entries, otherSubmissionId))
                .known()
                .orElseThrow();
        return new QtErrors.Difference(
                shown(sealed).applyAsDouble(difference.ms()), shown(difference.interval95(), shown(sealed)));
    }

    private List<Ranked> listed(Release release, boolean sealed) {
        return store.ranked(release, contents.reference(release)).stream()
                .filter(entry -> entry.errors().size() > 0)
                .filter(entry -> !sealed
                        || SealedScore.isEnough(
                                entry.errors().measured().size(), entry.errors().size()))
                .toList();
    }

    private static QtErrors errors(List<Ranked> entries, long submissionId) {
        return entries.stream()
                .filter(entry -> entry.submission().id() == submissionId)
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("entry"))
                .errors();
    }

    private static DoubleUnaryOperator shown(boolean sealed) {
        return sealed ? SealedScore::rounded : DoubleUnaryOperator.identity();
    }

    private static Figure<Range> shown(Figure<Range> interval, DoubleUnaryOperator shown) {
        return interval.map(range -> new Range(shown.applyAsDouble(range.low()), shown.applyAsDouble(range.high())));
    }
}
