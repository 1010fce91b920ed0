package org.fiducia.core.formats.annotation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.fiducia.core.ecg.Landmark.Q_ONSET;
import static org.fiducia.core.ecg.Landmark.T_END;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.formats.AnnotatedBeat;
import org.fiducia.core.formats.annotation.BeatMatching.MatchedBeat;
import org.fiducia.core.formats.signal.SignalFiles;
import org.fiducia.testing.PublicData;
import org.junit.jupiter.api.Test;

class WfdbAnnotationsTest {
    @Test
    void theQtDatabasesSecondCardiologistIsAsFarFromTheFirstAsPublished() {
        var both = new ArrayList<MatchedBeat>();
        for (var record : SignalFiles.find(PublicData.path("qtdb"))) {
            var second = record.path().resolveSibling(record.name() + ".q2c");
            if (Files.exists(second)) {
                var first = AnnotationFiles.readWfdb(second.resolveSibling(record.name() + ".q1c"));
                both.addAll(BeatMatching.match(Map.of("1", first, "2", AnnotationFiles.readWfdb(second))));
            }
        }
        both.removeIf(beat -> beat.byAnnotator().values().stream()
                        .filter(marked -> marked.marks().keySet().containsAll(List.of(Q_ONSET, T_END)))
                        .count()
                < 2);

        assertThat(both).hasSize(402);
        assertThat(meanDistanceMs(both, Q_ONSET)).isCloseTo(10.7, within(0.05));
        assertThat(meanDistanceMs(both, T_END)).isCloseTo(24.4, within(0.05));
    }

    @Test
    void record100HasItsPublishedNumberOfBeats() {
        assertThat(AnnotationFiles.readWfdb(PublicData.path("formats/wfdb/100.atr")))
                .hasSize(2273);
    }

    @Test
    void unnumberedBoundariesBelongToThePeakBesideThem() {
        // ( N ) ( t ) at samples 10, 20, 30, 100, 150 and 200, all with num 0.
        var content = HexFormat.of().parseHex("0a9c0a040aa0469c326c32a00000");

        assertThat(AnnotationFiles.readWfdb("1.ii", content, 500))
                .containsExactly(new AnnotatedBeat(
                        Optional.of(Millis.of(40)),
                        Map.of(
                                Q_ONSET,
                                Millis.of(20),
                                Landmark.QRS_END,
                                Millis.of(60),
                                Landmark.T_PEAK,
                                Millis.of(300),
                                T_END,
                                Millis.of(400))));
    }

    @Test
    void writtenBeatsReadBackWithOrWithoutPeaks() {
        var beats = new ArrayList<>(AnnotationFiles.readWfdb(PublicData.path("qtdb/sel100.q1c")));
        beats.add(beat(Optional.of(Millis.of(80_000_040)), 80_000_000, 80_000_400));
        beats.add(beat(Optional.empty(), 80_001_000, 80_001_400));
        beats.add(
                new AnnotatedBeat(Optional.of(Millis.of(80_002_000)), Map.of(Landmark.P_ONSET, Millis.of(80_001_800))));

        assertThat(AnnotationFiles.readWfdb("r.ref", AnnotationFiles.toWfdb(beats, 250, 1), 1000))
                .isEqualTo(beats);
    }

    @Test
    void aBiphasicTWaveStaysInOneBeatAndItsLastPeakIsTheTPeak() {
        // ( N t t ) at samples 10, 20, 100, 150 and 200.
        var content = HexFormat.of().parseHex("0a9c0a04506c326c32a00000");

        assertThat(AnnotationFiles.readWfdb("1.ii", content, 500))
                .containsExactly(new AnnotatedBeat(
                        Optional.of(Millis.of(40)),
                        Map.of(Q_ONSET, Millis.of(20), Landmark.T_PEAK, Millis.of(300), T_END, Millis.of(400))));
    }

    @Test
    void aTEndBesideAnRPeakReadsBackInAFileWhoseOtherBeatsHaveTPeaks() {
        var beats = List.of(
                new AnnotatedBeat(
                        Optional.of(Millis.of(140)),
                        Map.of(Q_ONSET, Millis.of(100), Landmark.T_PEAK, Millis.of(420), T_END, Millis.of(500))),
                beat(Optional.of(Millis.of(1140)), 1100, 1500),
                new AnnotatedBeat(Optional.of(Millis.of(2140)), Map.of(Landmark.T_PEAK, Millis.of(2420))),
                new AnnotatedBeat(Optional.empty(), Map.of(Landmark.T_PEAK, Millis.of(4420), T_END, Millis.of(4500))));

        assertThat(AnnotationFiles.readWfdb("r.ref", AnnotationFiles.toWfdb(beats, 500, 0), 500))
                .isEqualTo(beats);
    }

    @Test
    void aCutOffFileIsRefused() throws IOException {
        var cut = Arrays.copyOf(Files.readAllBytes(PublicData.path("qtdb/sel100.q1c")), 400);

        assertThatThrownBy(() -> AnnotationFiles.readWfdb("sel100.q1c", cut, 250))
                .hasMessageContaining("cut off");
    }

    @Test
    void aStrayMarkDoesNotDisplaceACorrectOne() {
        var stray = beat(Optional.empty(), 880, 1200);
        var sound = beat(Optional.empty(), 1004, 1400);
        var byAnnotator =
                new TreeMap<>(Map.of("A", List.of(beat(Optional.empty(), 1000, 1400)), "B", List.of(stray, sound)));

        assertThat(BeatMatching.match(byAnnotator))
                .extracting(beat -> beat.byAnnotator().size())
                .containsExactly(1, 2);
    }

    private static AnnotatedBeat beat(Optional<Millis> rPeak, double onsetMs, double endMs) {
        return new AnnotatedBeat(rPeak, Map.of(Q_ONSET, Millis.of(onsetMs), T_END, Millis.of(endMs)));
    }

    private static double meanDistanceMs(List<MatchedBeat> beats, Landmark landmark) {
        return beats.stream()
                .map(MatchedBeat::byAnnotator)
                .map(by -> by.get("1")
                        .marks()
                        .get(landmark)
                        .minus(by.get("2").marks().get(landmark)))
                .mapToDouble(difference -> Math.abs(difference.toDouble()))
                .average()
                .orElseThrow();
    }
}
