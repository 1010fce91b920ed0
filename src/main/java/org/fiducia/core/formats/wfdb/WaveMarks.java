package org.fiducia.core.formats.wfdb;

import static org.fiducia.core.formats.wfdb.Annotation.ONSET;
import static org.fiducia.core.formats.wfdb.Annotation.T_WAVE;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.formats.channel.BeatGrouping.AnnotatedPoint;

/** Maps one signal's WFDB peaks and boundaries, such as {@code (p)(N)t)}, to landmarks. */
final class WaveMarks {
    private WaveMarks() {}

    static List<AnnotatedPoint> of(List<Annotation> annotations, double ticksPerSecond) {
        var marks = new ArrayList<AnnotatedPoint>();
        boolean numbered = annotations.stream().anyMatch(mark -> mark.isBoundary() && mark.wave() != 0);
        // Where a wave's peak is not marked, its boundaries can stand right beside an R peak. Fiducia writes such
        // files:
        // they have no P peaks, and their T peaks carry the T wave's number.
        boolean byNumberAlone = numbered
                && annotations.stream()
                        .filter(mark -> mark.isPeak() && !mark.isBeat())
                        .allMatch(peak -> peak.code() == Annotation.T_PEAK && peak.wave() == T_WAVE);
        for (int i = 0; i < annotations.size(); i++) {
            var annotation = annotations.get(i);
            double ms = annotation.tick() * 1000.0 / ticksPerSecond;
            if (annotation.isBeat()) {
                marks.add(AnnotatedPoint.at(ms, null));
            } else {
                int wave = annotation.isPeak()
                        ? annotation.waveOfPeak()
                        : byNumberAlone ? annotation.wave() : waveOf(annotations, i, numbered);
                landmark(wave, annotation.code()).ifPresent(landmark -> marks.add(AnnotatedPoint.at(ms, landmark)));
            }
        }
        return marks;
    }

    /**
     * A boundary belongs to the wave of the peak beside it, since some databases leave its number at 0. Otherwise its
     * number decides.
     */
    private static int waveOf(List<Annotation> annotations, int index, boolean numbered) {
        var boundary = annotations.get(index);
        int beside = boundary.code() == ONSET ? index + 1 : index - 1;
        if (beside < 0
                || beside == annotations.size()
                || !annotations.get(beside).isPeak()) {
            return numbered ? boundary.wave() : -1;
        }
        return annotations.get(beside).waveOfPeak();
    }

    private static Optional<Landmark> landmark(int wave, int code) {
        return Stream.of(Landmark.values())
                .filter(landmark -> Annotation.numberOf(landmark.wave()) == wave && Annotation.codeOf(landmark) == code)
                .findFirst();
    }
}
