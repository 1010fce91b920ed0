package org.fiducia.core.delphi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;

/** Beats for tests, written as rows of times: one column a referee, named A, B, C... */
public final class Panels {
    public static final double ABSTAINS = -1;
    public static final double SILENT = -2;

    private final BeatId id;
    private final List<String> panel = new ArrayList<>();
    private final List<Mark> marks = new ArrayList<>();

    private Panels(BeatId id) {
        this.id = id;
    }

    /** Round 1's Q-onsets. Every referee also marks a T-end, all at 1400 ms. */
    public static Panels qOnsets(double... times) {
        var tEnds = new double[times.length];
        Arrays.fill(tEnds, 1400);
        return named("r").round(1, Landmark.Q_ONSET, times).round(1, Landmark.T_END, tEnds);
    }

    public static Panels named(String record) {
        return new Panels(new BeatId(record, 1));
    }

    public Panels round(int round, double... qOnsets) {
        return round(round, Landmark.Q_ONSET, qOnsets);
    }

    public Panels round(int round, Landmark landmark, double... times) {
        for (int i = 0; i < times.length; i++) {
            var referee = String.valueOf((char) ('A' + i));
            if (round == 1) {
                panel.add(referee);
            }
            if (times[i] == ABSTAINS) {
                marks.add(Mark.abstention(referee, landmark, round));
            } else if (times[i] != SILENT) {
                marks.add(Mark.at(referee, landmark, round, Millis.of(times[i])));
            }
        }
        return this;
    }

    public BeatMarks beat() {
        return new BeatMarks(id, "II", null, panel, marks);
    }

    public Consensus consensus(Protocol protocol, Rulings rulings) {
        return Consensus.of(protocol, List.of(beat()), Map.of(id, rulings));
    }

    public Outcome qOnset(Protocol protocol, Rulings rulings) {
        return consensus(protocol, rulings).beats().get(0).outcome(Landmark.Q_ONSET);
    }

    public Outcome qOnset(Protocol protocol) {
        return qOnset(protocol, Rulings.NONE);
    }

    public Outcome qOnset() {
        return qOnset(Protocol.DEFAULT);
    }
}
