package org.fiducia.core.delineation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fiducia.core.ecg.Landmark.QRS_END;
import static org.fiducia.core.ecg.Landmark.Q_ONSET;
import static org.fiducia.core.ecg.Landmark.T_END;

import java.util.stream.Stream;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.Recording;
import org.junit.jupiter.api.Test;

/** Compares the ruler with cardiologists on PTB and RDB, to which no weight was fitted. */
class RulerOnUnfittedRecordsTest {
    @Test
    void agreesWithFiveRefereesOnHealthyHeartsBeforeAndAfterPaper() {
        var originals = MarkedRecord.ptb(true);
        var before = LandmarkErrors.of(originals);
        var after = LandmarkErrors.of(originals.stream()
                .map(each -> each.with(Disturbance.PAPER.of(each.recording())))
                .toList());
        var change = after.qtChangeFrom(before);
        before.print("PTB, healthy");
        System.out.printf("  QT       %s%n  paper    %s%n  change   %s%n", before.ofQt(), after.ofQt(), change);
        assertThat(change.coverage()).isEqualTo(1);
        assertThat(before.of(Q_ONSET).biasMs()).isBetween(-2.5, 2.5);
        assertThat(before.ofQt().rmsMs()).isLessThan(10);
        assertThat(after.ofQt().rmsMs()).isLessThan(14);
        assertThat(change.rmsMs()).isLessThan(4);
    }

    /** 26 ms is how near the protocol wants a referee's T-end to be. */
    @Test
    void statesADoubtThatHoldsItsErrorOnPatients() {
        var errors = LandmarkErrors.of(MarkedRecord.ptb(false));
        var calibration = DoubtCalibration.of(errors);
        errors.print("PTB, patients");
        System.out.printf("  QT       %s%n  %s%n", errors.ofQt(), calibration);
        DoubtCalibration.printByWidth(errors);
        assertThat(errors.ofQt().coverage()).isGreaterThan(0.95);
        assertThat(errors.ofQt().rmsMs()).isLessThan(20);
        assertThat(calibration.inside()).isGreaterThanOrEqualTo(0.8);
        assertThat(calibration.medianMs()).isLessThan(26);
    }

    @Test
    void agreesWithRdbInEightRhythmsAndDoubtsMoreWhereItErrsMore() {
        var errors = LandmarkErrors.of(MarkedRecord.rdb(4));
        var calibration = DoubtCalibration.of(errors);
        errors.print("RDB, lead II");
        System.out.printf("  QT       %s%n  %s%n", errors.ofQt(), calibration);
        DoubtCalibration.printByWidth(errors);
        assertThat(errors.of(T_END).coverage()).isGreaterThan(0.95);
        assertThat(errors.of(T_END).sdMs()).isLessThan(22);
        assertThat(calibration.inside()).isGreaterThanOrEqualTo(0.8);
        assertThat(calibration.worstFifthRatio()).isGreaterThan(1.25);
    }

    @Test
    void givesNoTEndToABeatWhoseTWaveIsAStraightLine() {
        for (var record : Stream.of(true, false)
                .flatMap(healthy -> MarkedRecord.ptb(healthy).stream())
                .toList()) {
            var before = Ruler.inLead(record.recording(), "II");
            for (var beat : before.bestBeat().stream().toList()) {
                var after = Ruler.inLead(straightened(record.recording(), beat), "II");
                assertThat(after.beatNear(beat.rPeakMs()).orElseThrow().landmarksMs())
                        .as(record.name())
                        .containsKey(Q_ONSET)
                        .doesNotContainKey(T_END);
                assertThat(qtCount(after)).as(record.name()).isEqualTo(qtCount(before) - 1);
            }
        }
    }

    private static long qtCount(Ruler ruler) {
        return ruler.beats().stream().filter(beat -> beat.qtMs().isPresent()).count();
    }

    /** Replaces the beat's T wave in lead II by a straight line, and leaves the other leads. */
    private static Recording straightened(Recording recording, MeasuredBeat beat) {
        var lead = recording.lead("II").orElseThrow();
        double[] millivolts = lead.millivolts();
        int from = recording.sampleAt(beat.timeMs(QRS_END).orElseThrow() + 40);
        int to = recording.sampleAt(beat.timeMs(T_END).orElseThrow() + 20);
        for (int i = from + 1; i < to; i++) {
            millivolts[i] = millivolts[from] + (millivolts[to] - millivolts[from]) * (i - from) / (to - from);
        }
        return new Recording(
                recording.rateHz(),
                recording.leads().stream()
                        .map(each -> each.name().equals(lead.name()) ? new Lead(lead.name(), millivolts) : each)
                        .toList());
    }
}
