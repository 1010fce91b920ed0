package org.fiducia.core.delphi;

import static org.fiducia.core.delphi.Panels.SILENT;

import java.util.List;
import java.util.stream.IntStream;
import org.fiducia.core.ecg.Landmark;

/** A constructed panel of five on 548 beats, with as many disagreements of each kind as Christov et al. report. */
public final class PaperPanel {
    private PaperPanel() {}

    public static List<BeatMarks> beats() {
        return IntStream.range(0, 548)
                .mapToObj(i -> {
                    var beat = Panels.named("constructed-" + i);
                    script(beat, Landmark.Q_ONSET, 1000, 20, i, new int[] {40, 7, 35, 6});
                    script(beat, Landmark.T_END, 1400, 60, i, new int[] {13, 6, 23, 2});
                    return beat.beat();
                })
                .toList();
    }

    /** The counts are: no quorum, of them still so after round 2; an outlier, of them still so after round 2. */
    private static void script(Panels beat, Landmark landmark, double at, double far, int index, int[] counts) {
        double[] together = {at, at, at, at, at};
        if (index < counts[0]) {
            double[] split = {at - far, at, at, at, at + far};
            beat.round(1, landmark, split).round(2, landmark, index < counts[1] ? split : together);
            if (index < counts[1]) {
                beat.round(3, landmark, together);
            }
        } else if (index < counts[0] + counts[2]) {
            boolean stubborn = index < counts[0] + counts[3];
            beat.round(1, landmark, at, at, at, at, at + far)
                    .round(2, landmark, SILENT, SILENT, SILENT, SILENT, stubborn ? at + far : at);
            if (stubborn) {
                beat.round(3, landmark, SILENT, SILENT, SILENT, SILENT, at);
            }
        } else {
            beat.round(1, landmark, together);
        }
    }
}
