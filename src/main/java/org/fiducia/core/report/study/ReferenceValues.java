package org.fiducia.core.report.study;

import java.util.Optional;
import java.util.function.Function;
import org.fiducia.core.delphi.BeatConsensus;
import org.fiducia.core.delphi.Consensus;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.stats.Finding;
import org.fiducia.core.stats.Interval;
import org.fiducia.core.stats.QtCorrection;
import org.fiducia.core.stats.Sample;

/** The consensus's intervals, in ms, over the beats that have them. */
final class ReferenceValues {
    private ReferenceValues() {}

    static Sample of(Consensus consensus, Interval interval) {
        return sample(
                consensus, beat -> beat.interval(interval.from(), interval.to()).map(Millis::toDouble));
    }

    static Sample rr(Consensus consensus) {
        return sample(consensus, ReferenceValues::rr);
    }

    static Sample qtc(Consensus consensus, QtCorrection correction) {
        return sample(
                consensus,
                beat -> rr(beat).flatMap(rr -> beat.qt().map(qt -> correction.correctedMs(qt.toDouble(), rr))));
    }

    static Sample ofFinding(Finding finding, Consensus consensus) {
        return switch (finding) {
            case LONG_PR -> of(consensus, Interval.PR);
            case WIDE_QRS -> of(consensus, Interval.QRS);
            case LONG_QTC_BAZETT -> qtc(consensus, QtCorrection.BAZETT);
            case LONG_QTC_FRIDERICIA -> qtc(consensus, QtCorrection.FRIDERICIA);
            case LONG_RR -> rr(consensus);
        };
    }

    private static Optional<Double> rr(BeatConsensus beat) {
        return Optional.ofNullable(beat.marks().rr()).map(Millis::toDouble);
    }

    private static Sample sample(Consensus consensus, Function<BeatConsensus, Optional<Double>> value) {
        var sample = new Sample.Builder();
        consensus.beats().forEach(beat -> value.apply(beat).ifPresent(ms -> sample.add(beat.id(), ms)));
        return sample.build();
    }
}
