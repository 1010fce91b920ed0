package org.fiducia.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fiducia.core.delineation.MeasuredBeat;
import org.fiducia.core.delineation.Ruler;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.formats.signal.SignalSource;
import org.fiducia.demo.SyntheticEcg;
import org.junit.jupiter.api.Test;

class ChunkedRulerTest {
    @Test
    void aFlatStretchOverSeveralChunksIsNamedOnce() {
        var recording = SyntheticEcg.builder(1).rateHz(250).seconds(140).build().recording();
        double[] millivolts = recording.leads().get(1).millivolts();
        Arrays.fill(millivolts, recording.sampleAt(20_000), recording.sampleAt(125_000), 0);
        var ruler = new ChunkedRuler(chunk -> Ruler.inLead(chunk, 0), (lead, beat, flags) -> {});

        ruler.measure(SignalSource.of(new Recording(250, List.of(new Lead("II", millivolts)))), 1);

        assertThat(ruler.unusableStretches()).singleElement().satisfies(stretch -> {
            assertThat(stretch.fromMs()).isCloseTo(20_000, within(50.0));
            assertThat(stretch.toMs()).isCloseTo(125_000, within(50.0));
        });
    }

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
