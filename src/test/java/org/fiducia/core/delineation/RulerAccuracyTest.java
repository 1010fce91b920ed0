package org.fiducia.core.delineation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fiducia.core.ecg.Landmark.P_ONSET;
import static org.fiducia.core.ecg.Landmark.QRS_END;
import static org.fiducia.core.ecg.Landmark.Q_ONSET;
import static org.fiducia.core.ecg.Landmark.T_END;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.fiducia.core.delineation.LandmarkErrors.Summary;
import org.fiducia.core.delineation.MarkedRecord.Source;
import org.junit.jupiter.api.Test;

/**
 * Compares the ruler with cardiologists. Each record is measured by networks that never saw its patient.
 * {@code RulerAccuracyBenchmark} prints the figures.
 */
class RulerAccuracyTest {
    @Test
    void agreesWithFiveRefereesOnHealthyAndSickHeartsAndStatesADoubtThatHolds() {
        var all = LandmarkErrors.of(MarkedRecord.of(Source.PTB));
        var patients = all.where(record -> !record.isHealthy());
        assertThat(all.ofQt().coverage()).isEqualTo(1);
        assertThat(patients.ofQt().rmsMs()).isLessThan(14);
        assertThat(all.ofQt().rmsMs()).isLessThan(11.5);
        assertThat(all.of(Q_ONSET).biasMs()).isBetween(-2.5, 2.5);

        var calibration = DoubtCalibration.of(patients);
        assertThat(calibration.inside()).isGreaterThanOrEqualTo(0.8);
        assertThat(calibration.medianMs()).isLessThanOrEqualTo(20);
    }

    /** Its longest QTs are read short by networks that never saw their subject, so this holds only the median error. */
    @Test
    void readsTheLongQtsOfADrugStudy() {
        double[] errorsMs = MarkedRecord.of(Source.ECGRDVQ).stream()
                .mapToDouble(record -> Math.abs(record.medianQtMs() - record.qtMs()))
                .sorted()
                .toArray();
        assertThat(errorsMs[errorsMs.length / 2]).isLessThan(13);
    }

    @Test
    void findsTheBeatsOfLudbAndAgreesInLeadTwo() {
        var errors = new LandmarkErrors().add(MarkedRecord.of(Source.LUDB), source -> {
            var ruler = source.ruler();
            assertMarkedBeatsAndNoOthers(source, ruler);
            return ruler;
        });
        for (var landmark : List.of(P_ONSET, Q_ONSET, QRS_END, T_END)) {
            assertThat(errors.of(landmark).coverage()).isGreaterThan(0.97);
            assertThat(errors.of(landmark).biasMs()).isBetween(-10.0, 10.0);
        }
        assertThat(errors.of(Q_ONSET).sdMs()).isLessThan(10);
        assertThat(errors.of(T_END).sdMs()).isLessThan(22);

        double[] byQuality = errors.pairs().stream()
                .filter(pair -> Double.isFinite(pair.qtErrorMs()))
                .sorted(Comparator.comparingDouble(
                        pair -> pair.measured().orElseThrow().quality()))
                .mapToDouble(LandmarkErrors.Pair::qtErrorMs)
                .toArray();
        int third = byQuality.length / 3;
        assertThat(Summary.of(Arrays.copyOfRange(byQuality, 0, third)).sdMs())
                .isGreaterThan(2
                        * Summary.of(Arrays.copyOfRange(byQuality, 2 * third, 3 * third))
                                .sdMs());
    }

    @Test
    void agreesWithRdbInEightRhythmsAndDoubtsMoreWhereItErrsMore() {
        var errors = LandmarkErrors.of(MarkedRecord.of(Source.RDB, fold -> fold == MarkedRecord.TEST_PART));
        assertThat(errors.of(T_END).coverage()).isGreaterThan(0.97);
        assertThat(errors.of(T_END).sdMs()).isLessThan(15);
        assertThat(DoubtCalibration.of(errors).worstFifthRatio()).isGreaterThan(1.25);
    }

    /** A second cardiologist differs from the first by 10.7 and 24.4 ms. */
    @Test
    void agreesWithTheQtDatabaseAsASecondCardiologistDoes() {
        var errors = LandmarkErrors.of(MarkedRecord.of(Source.QTDB));
        assertThat(errors.of(Q_ONSET).coverage()).isGreaterThan(0.96);
        assertThat(errors.of(T_END).coverage()).isGreaterThan(0.96);
        assertThat(errors.of(Q_ONSET).maeMs()).isLessThan(10.7);
        assertThat(errors.of(T_END).maeMs()).isLessThan(24.4);

        // Where it names two ends, the cardiologist mostly took one of them, and not the point between.
        var twoEnds = errors.pairs().stream()
                .filter(pair -> Double.isFinite(pair.errorMs(T_END))
                        && pair.measured().orElseThrow().otherTEndMs().isPresent())
                .toList();
        assertThat(twoEnds)
                .isNotEmpty()
                .filteredOn(pair -> {
                    var beat = pair.measured().orElseThrow();
                    double toOtherMs = beat.otherTEndMs().orElseThrow()
                            - beat.timeMs(T_END).orElseThrow();
                    return Math.abs(pair.errorMs(T_END) + toOtherMs / 2) > Math.abs(toOtherMs) / 4;
                })
                .hasSizeGreaterThan(twoEnds.size() / 2);
    }

    @Test
    void followsClearTWavesThatAreMovedInOneLead() {
        var records = MarkedRecord.of(Source.PTB, fold -> fold == MarkedRecord.TEST_PART).stream()
                .filter(MarkedRecord::isHealthy)
                .toList();
        for (int shiftMs : new int[] {40, -40}) {
            assertThat(Summary.of(records.stream()
                                    .mapToDouble(record -> TWaveChanges.qtChangeMs(record, shiftMs))
                                    .toArray())
                            .biasMs())
                    .isCloseTo(shiftMs, within(5.0));
        }
    }

    @Test
    void givesNoTEndToABeatWhoseTWaveIsAStraightLine() {
        for (var record : MarkedRecord.of(Source.PTB, fold -> fold <= 1)) {
            var before = record.ruler();
            var beat = before.bestBeat().orElseThrow();
            var after = record.with(TWaveChanges.straightened(record.recording(), "II", beat))
                    .ruler();
            assertThat(after.beatNear(beat.rPeakMs()).orElseThrow().landmarksMs())
                    .as(record.name())
                    .containsKey(Q_ONSET)
                    .doesNotContainKey(T_END);
            assertThat(qtCount(after)).as(record.name()).isEqualTo(qtCount(before) - 1);
        }
    }

    private static long qtCount(Ruler ruler) {
        return ruler.beats().stream().filter(beat -> beat.qtMs().isPresent()).count();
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
}
