package org.fiducia.core.benchmark;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.stats.Pairs;
import org.fiducia.core.stats.Patients;

/** A referee and the entry, each against the median of the other referees, on the beats that both measured. */
public record BesideReferee(String referee, Measure measure, ErrorSummary theirs, ErrorSummary entry) {
    private record SharedBeat(BeatId id, Reading theirs, Reading entry, Reading others) {}

    static List<BesideReferee> all(Panel panel, Measurements measured, Patients patients) {
        var all = new ArrayList<BesideReferee>();
        for (var referee : panel.referees()) {
            var beats = new ArrayList<SharedBeat>();
            for (var beat : measured.beats()) {
                var theirs = panel.marks(beat.id()).get(referee);
                if (theirs != null && beat.entry() != null) {
                    beats.add(new SharedBeat(beat.id(), theirs, beat.entry(), panel.medianWithout(beat.id(), referee)));
                }
            }
            Measure.MAIN.forEach(
                    measure -> of(referee, measure, beats, patients).ifPresent(all::add));
        }
        return all;
    }

    private static Optional<BesideReferee> of(
            String referee, Measure measure, List<SharedBeat> beats, Patients patients) {
        var theirs = new Pairs.Builder();
        var entry = new Pairs.Builder();
        for (var beat : beats) {
            var human = measure.of(beat.theirs);
            var program = measure.of(beat.entry);
            var others = measure.of(beat.others);
            if (human.isPresent() && program.isPresent() && others.isPresent()) {
                theirs.add(beat.id, human.get().toDouble(), others.get().toDouble());
                entry.add(beat.id, program.get().toDouble(), others.get().toDouble());
            }
        }
        var shared = theirs.build();
        return ErrorSummary.of(shared, shared.size(), patients)
                .map(summary -> new BesideReferee(
                        referee, measure, summary, new ErrorSummary(entry.build(), shared.size(), patients)));
    }
}
