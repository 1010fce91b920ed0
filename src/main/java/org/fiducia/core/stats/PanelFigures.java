package org.fiducia.core.stats;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fiducia.core.delphi.Consensus;
import org.fiducia.core.ecg.Landmark;

/** The statistics of a study's referees. They use everyone's marks, so they must not be shown to a blinded referee. */
public final class PanelFigures {
    private final Consensus consensus;
    private final List<String> referees;
    private final int lastRoundAsked;
    private final List<RoundDeviations> rounds;
    private final Map<Landmark, Map<String, Sample>> deviations;
    private final Readings qts;
    private final Icc icc;

    public PanelFigures(Consensus consensus) {
        this.consensus = consensus;
        referees = consensus.referees();
        var held = new TreeSet<>(List.of(1));
        int last = 1;
        for (var beat : consensus.beats()) {
            for (var outcome : beat.outcomes().values()) {
                last = Math.max(last, outcome.lastRound().number());
                for (var round : outcome.rounds()) {
                    if (round.verdict() != null || !round.answers().isEmpty()) {
                        held.add(round.number());
                    }
                }
            }
        }
        lastRoundAsked = last;
        var landmarks = consensus.protocol().landmarks();
        rounds = held.stream()
                .flatMap(round -> landmarks.stream().map(landmark -> RoundDeviations.of(consensus, round, landmark)))
                .toList();
        deviations = landmarks.parallelStream()
                .collect(Collectors.toMap(landmark -> landmark, landmark -> signedDeviations(consensus, landmark)));
        qts = Readings.of(consensus, Interval.QT);
        icc = Icc.of(qts.ofWholePanel());
    }

    public Consensus consensus() {
        return consensus;
    }

    /** Sorted by name. */
    public List<String> referees() {
        return referees;
    }

    /** The deviations by round and then by landmark, for round 1 and each later round that has a mark or was closed. */
    public List<RoundDeviations> rounds() {
        return rounds;
    }

    /** The last round that asks or asked for any mark. */
    public int lastRoundAsked() {
        return lastRoundAsked;
    }

    /**
     * A referee's standing marks minus the centres, in ms. Their mean is the referee's bias, which is positive for late
     * marks.
     */
    public Sample deviations(String referee, Landmark landmark) {
        return deviations.getOrDefault(landmark, Map.of()).getOrDefault(referee, new Sample.Builder().build());
    }

    public Readings qts() {
        return qts;
    }

    /** The intraclass correlation of QT. */
    public Icc icc() {
        return icc;
    }

    /** The agreement on a finding, which is derived for each referee from their own marks. */
    public Figure<Kappa> kappa(Finding finding) {
        Figure<Readings> readings = switch (finding) {
            case LONG_PR -> readings(Interval.PR);
            case WIDE_QRS -> readings(Interval.QRS);
            case LONG_QTC_BAZETT -> corrected(QtCorrection.BAZETT);
            case LONG_QTC_FRIDERICIA -> corrected(QtCorrection.FRIDERICIA);
            case LONG_RR -> Figure.missing("RR comes from the recording, so referees cannot differ on it");
        };
        return readings.flatMap(each -> Kappa.of(each.ofWholePanel(), finding));
    }

    private Figure<Readings> readings(Interval interval) {
        var marked = consensus.protocol().landmarks();
        return Stream.of(interval.from(), interval.to())
                .filter(landmark -> !marked.contains(landmark))
                .findFirst()
                .map(absent -> Figure.<Readings>missing("the study does not mark the " + absent.label()))
                .orElseGet(() -> Figure.of(Readings.of(consensus, interval)));
    }

    private Figure<Readings> corrected(QtCorrection correction) {
        return consensus.beats().stream().anyMatch(beat -> beat.marks().rr() != null)
                ? Figure.of(qts.corrected(correction))
                : Figure.missing("no beat has an RR");
    }

    private static Map<String, Sample> signedDeviations(Consensus consensus, Landmark landmark) {
        var builders = new HashMap<String, Sample.Builder>();
        for (var beat : consensus.beats()) {
            var last = beat.outcome(landmark).lastRound();
            Deviations.centre(last)
                    .ifPresent(centre -> last.standing()
                            .placed()
                            .forEach(mark -> builders.computeIfAbsent(mark.referee(), unused -> new Sample.Builder())
                                    .add(beat.id(), centre.deviationMs(mark.placedTime()))));
        }
        return builders.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, each -> each.getValue().build()));
    }
}
