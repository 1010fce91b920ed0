package org.fiducia.core.formats.annotation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.formats.AnnotatedBeat;
import org.fiducia.core.formats.AnnotationSet;
import org.fiducia.core.formats.signal.SignalFiles;
import org.fiducia.testing.PublicData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AecgAnnotationsTest {
    @Test
    void theExamplesDeviceAndPhysicianAreSeparateAnnotators() {
        var sets = AnnotationFiles.readAecg(PublicData.path("formats/aecg/Example_aECG.xml"));

        assertThat(sets)
                .extracting(
                        AnnotationSet::annotator,
                        set -> set.lead().orElse("all"),
                        set -> set.beats().size())
                .containsExactly(
                        tuple("ELI250", "all", 12),
                        tuple("Doctor John Brown", "I", 4),
                        tuple("Doctor John Brown", "II", 3));
        assertThat(sets.get(0).beats().get(0).marks().values())
                .map(Millis::toDouble)
                .containsExactly(122.0, 224.0, 270.0, 390.0, 690.0);
        assertThat(sets.get(1).beats().get(0).rPeak()).contains(Millis.of(332));
        assertThat(sets.get(2).beats().get(0))
                .isEqualTo(beat(Optional.empty(), Map.of(Landmark.Q_ONSET, 1068.0, Landmark.T_END, 1482.0)));
    }

    @Test
    void marksAndNamesReadBackAsTheyWereWritten(@TempDir Path folder) throws IOException {
        var recording = new Recording(500, List.of(new Lead("II", new double[1000])));
        var first = beat(
                Optional.of(Millis.of(140)),
                Map.of(Landmark.Q_ONSET, 100.5, Landmark.T_PEAK, 420.5, Landmark.T_END, 500.25));
        var withEarlyPWave = beat(
                Optional.empty(), Map.of(Landmark.P_ONSET, 480.0, Landmark.Q_ONSET, 600.0, Landmark.T_PEAK, 900.0));
        var sets = List.of(
                new AnnotationSet("<b>Müller & =1+1", Optional.of("II"), List.of(first, withEarlyPWave)),
                new AnnotationSet("B", Optional.empty(), List.of(first)));

        var file = Files.write(folder.resolve("marked.xml"), AnnotationFiles.toAecg(recording, sets));

        assertThat(AnnotationFiles.readAecg(file)).isEqualTo(sets);
        assertThat(SignalFiles.read(file)).isEqualTo(recording);
    }

    private static AnnotatedBeat beat(Optional<Millis> rPeak, Map<Landmark, Double> ms) {
        return new AnnotatedBeat(
                rPeak, ms.keySet().stream().collect(Collectors.toMap(key -> key, key -> Millis.of(ms.get(key)))));
    }
}
