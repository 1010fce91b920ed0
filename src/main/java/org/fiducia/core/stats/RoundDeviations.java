package org.fiducia.core.stats;

import java.util.DoubleSummaryStatistics;
import org.fiducia.core.delphi.Consensus;
import org.fiducia.core.ecg.Landmark;

/**
 * The absolute deviations, in ms, of one landmark's standing marks from their centres after a round. A beat that
 * finished in an earlier round counts with its final marks.
 *
 * @param beatMeans each beat's mean deviation
 * @param beatMaxima each beat's largest deviation
 * @param meanMs the mean over all marks, so that a beat with more of them weighs more
 */
public record RoundDeviations(
        int round, Landmark landmark, Sample beatMeans, Sample beatMaxima, Figure<Double> meanMs) {
    static RoundDeviations of(Consensus consensus, int round, Landmark landmark) {
        var means = new Sample.Builder();
        var maxima = new Sample.Builder();
        var all = new DoubleSummaryStatistics();
        for (var beat : consensus.beats()) {
            var played = beat.outcome(landmark).lastRoundUpTo(round);
            Deviations.centre(played).ifPresent(centre -> {
                var own = new DoubleSummaryStatistics();
                played.standing().placed().forEach(mark -> own.accept(Math.abs(centre.deviationMs(mark.placedTime()))));
                means.add(beat.id(), own.getAverage());
                maxima.add(beat.id(), own.getMax());
                all.combine(own);
            });
        }
        var beatMeans = means.build();
        return new RoundDeviations(
                round, landmark, beatMeans, maxima.build(), Figure.from(beatMeans.size(), 1, all::getAverage));
    }

    public Figure<Double> maxMs() {
        return beatMaxima.max();
    }

    /** The SD of the beats' mean deviations, as in Table 2 of Christov et al. It is not the SD of all marks. */
    public Figure<Double> sdMs() {
        return beatMeans.sd();
    }
}
