package org.fiducia.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import org.fiducia.core.delineation.MeasuredBeat;
import org.fiducia.core.delineation.Ruler;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.formats.signal.SignalSource;
import org.fiducia.demo.SyntheticEcg;
import org.junit.jupiter.api.Test;

class ChunkedRulerTest {

    @Test
    void everyBeatOfALongRecordingIsReportedOnceWithItsTime() {
        var ecg = SyntheticEcg.builder(1)
                .seconds(100)
                .tWave(SyntheticEcg.TWave.UPRIGHT)
                .build();
        var leadTwo =
                new Recording(ecg.recording().rateHz(), ecg.recording().leads().subList(1, 2));
        var whole = Ruler.inLead(leadTwo, 0).beats();
        var beats = new ArrayList<MeasuredBeat>();
        var proposed = new ArrayList<MeasuredBeat>();
        var ruler = new ChunkedRuler(stretch -> Ruler.inLead(stretch, 0), (lead, beat, flags) -> {
            beats.add(beat);
            if (flags.proposed()) {
                proposed.add(beat);
            }
        });

        // The first chunk ends exactly on an R peak.
        ruler.measure(
                SignalSource.of(leadTwo),
                leadTwo.sampleAt(whole.get(whole.size() / 3).rPeakMs()));

        assertThat(proposed).hasSize(1);
        assertThat(beats).zipSatisfy(whole, (beat, expected) -> {
            assertThat(beat.number()).isEqualTo(expected.number());
            assertThat(beat.rPeakMs()).isCloseTo(expected.rPeakMs(), within(4.0));
            assertThat(beat.timeMs(Landmark.T_END).orElse(0))
                    .isCloseTo(expected.timeMs(Landmark.T_END).orElse(0), within(10.0));
        });
    }
}
