package org.fiducia.core.formats.wfdb;

import static org.fiducia.core.formats.wfdb.Annotation.ONSET;
import static org.fiducia.core.formats.wfdb.Annotation.P_WAVE;
import static org.fiducia.core.formats.wfdb.Annotation.QRS;
import static org.fiducia.core.formats.wfdb.Annotation.T_WAVE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.formats.AnnotatedBeat;
import org.fiducia.core.formats.channel.Refusal;
import org.jspecify.annotations.Nullable;

/** Gathers one signal's peaks and boundaries, such as {@code (p)(N)t)}, into beats. */
final class WaveGrouping {
    /** The longest PR and QT intervals on record are shorter; a wave further off belongs to an unmarked beat. */
    private static final double LONGEST_PR_MS = 800;

    private static final double LONGEST_QT_MS = 1200;

    /** Null stands for the R peak. */
    private static final List<@Nullable Landmark> ORDER =
            Arrays.asList(Landmark.P_ONSET, Landmark.P_END, Landmark.Q_ONSET, null, Landmark.QRS_END, Landmark.T_END);

    private final double ticksPerSecond;
    private final List<AnnotatedBeat> beats = new ArrayList<>();
    private final Map<Landmark, Millis> marks = new EnumMap<>(Landmark.class);
    private @Nullable Millis rPeak;
    private @Nullable Millis latest;
    private int latestStage;

    private WaveGrouping(double ticksPerSecond) {
        this.ticksPerSecond = ticksPerSecond;
    }

    static List<AnnotatedBeat> beats(List<Annotation> annotations, double ticksPerSecond) {
        var grouping = new WaveGrouping(ticksPerSecond);
        boolean numbered = annotations.stream().anyMatch(mark -> mark.isBoundary() && mark.wave() != 0);
        for (int i = 0; i < annotations.size(); i++) {
            var mark = annotations.get(i);
            if (mark.isBeat()) {
                grouping.add(mark, null);
            } else if (mark.isBoundary()) {
                landmark(waveOf(annotations, i, numbered), mark.code() == ONSET)
                        .ifPresent(landmark -> grouping.add(mark, landmark));
            }
        }
        grouping.finishBeat();
        return grouping.beats;
    }

    /** By the peak beside it, as some databases leave the number at 0; failing that, by its number. */
    private static int waveOf(List<Annotation> annotations, int index, boolean numbered) {
        var boundary = annotations.get(index);
        int beside = boundary.code() == ONSET ? index + 1 : index - 1;
        if (beside < 0
                || beside == annotations.size()
                || !annotations.get(beside).isPeak()) {
            return numbered ? boundary.wave() : -1;
        }
        int byPeak = annotations.get(beside).waveOfPeak();
        // In a file with no T peaks and no QRS-ends, a T-end follows the R peak, and only the number tells.
        boolean ofAnotherWave = byPeak == QRS && boundary.code() != ONSET && boundary.wave() == T_WAVE;
        return ofAnotherWave ? boundary.wave() : byPeak;
    }

    private static Optional<Landmark> landmark(int wave, boolean onset) {
        return switch (wave) {
            case P_WAVE -> Optional.of(onset ? Landmark.P_ONSET : Landmark.P_END);
            case QRS -> Optional.of(onset ? Landmark.Q_ONSET : Landmark.QRS_END);
            case T_WAVE -> onset ? Optional.empty() : Optional.of(Landmark.T_END);
            default -> Optional.empty();
        };
    }

    /** Without a landmark it is the R peak. */
    private void add(Annotation mark, @Nullable Landmark landmark) {
        double ms = mark.tick() * 1000.0 / ticksPerSecond;
        Refusal.unless(ms >= 0 && ms <= Millis.LIMIT_MS, "a mark lies outside any recording");
        int stage = ORDER.indexOf(landmark);
        double furthestMs = landmark == Landmark.T_END ? LONGEST_QT_MS : LONGEST_PR_MS;
        if (latest != null && (stage <= latestStage || ms - latest.toDouble() > furthestMs)) {
            finishBeat();
        }
        latest = Millis.of(ms);
        latestStage = stage;
        if (landmark == null) {
            rPeak = latest;
        } else {
            marks.put(landmark, latest);
        }
    }

    /** A P wave alone is no beat. */
    private void finishBeat() {
        if (rPeak != null || marks.keySet().stream().anyMatch(each -> each.compareTo(Landmark.P_END) > 0)) {
            beats.add(new AnnotatedBeat(Optional.ofNullable(rPeak), marks));
        }
        rPeak = null;
        marks.clear();
    }
}
