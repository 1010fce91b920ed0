package org.fiducia.core.delineation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fiducia.core.ecg.Landmark.P_ONSET;
import static org.fiducia.core.ecg.Landmark.QRS_END;
import static org.fiducia.core.ecg.Landmark.Q_ONSET;
import static org.fiducia.core.ecg.Landmark.T_END;

import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Compares the ruler with cardiologists on LUDB and the QT Database, to which the model was fitted. */
class RulerAccuracyTest {
    @Test
    void findsTheBeatsOfLudbAndAgreesInLeadTwo() {
        var errors = new LandmarkErrors().add(MarkedRecord.ludb(), source -> {
            var ruler = Ruler.inLead(source.recording(), source.lead());
            assertMarkedBeatsAndNoOthers(source, ruler);
            return ruler;
        });
        errors.print("LUDB, lead II");
        for (var landmark : List.of(P_ONSET, Q_ONSET, QRS_END, T_END)) {
            assertThat(errors.of(landmark).coverage()).isGreaterThan(0.97);
            assertThat(errors.of(landmark).biasMs()).isBetween(-10.0, 10.0);
        }
        assertThat(errors.of(Q_ONSET).sdMs()).isLessThan(11);
        assertThat(errors.of(T_END).sdMs()).isLessThan(22);

        var byQuality = errors.pairs().stream()
                .filter(pair -> Double.isFinite(pair.qtErrorMs()))
                .sorted(Comparator.comparingDouble(
                        pair -> pair.measured().orElseThrow().quality()))
                .map(LandmarkErrors.Pair::qtErrorMs)
                .toList();
        int third = byQuality.size() / 3;
        assertThat(rms(byQuality.subList(0, third))).isGreaterThan(2 * rms(byQuality.subList(2 * third, 3 * third)));
    }

    @Test
    void hasAQuarterLessErrorThanEcgpuwaveOnTheQtDatabase() {
        var errors = LandmarkErrors.of(MarkedRecord.qtdb());
        errors.print("QT Database, signal 0");
        assertThat(errors.of(Q_ONSET).coverage()).isGreaterThan(0.96);
        assertThat(errors.of(T_END).coverage()).isGreaterThan(0.96);
        assertThat(errors.of(Q_ONSET).maeMs()).isLessThan(0.75 * 13.3);
        assertThat(errors.of(T_END).maeMs()).isLessThan(0.75 * 46.5);
    }

    private static void assertMarkedBeatsAndNoOthers(MarkedRecord source, Ruler ruler) {
        double[] marked = source.marks().stream()
                .mapToDouble(beat -> beat.time().toDouble())
                .toArray();
        double[] found = ruler.beats().stream()
                .mapToDouble(MeasuredBeat::rPeakMs)
                .filter(ms -> ms > marked[0] - RPeaksTest.SAME_BEAT_MS
                        && ms < marked[marked.length - 1] + RPeaksTest.SAME_BEAT_MS)
                .toArray();
        assertThat(RPeaksTest.unmatched(marked, found))
                .as("missed in %s", source.name())
                .isEmpty();
        assertThat(RPeaksTest.unmatched(found, marked))
                .as("extra in %s", source.name())
                .isEmpty();
    }

    private static double rms(List<Double> errorsMs) {
        return LandmarkErrors.Summary.of(errorsMs.stream().mapToDouble(ms -> ms).toArray())
                .rmsMs();
    }
}
