package org.fiducia.core.delineation;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import org.fiducia.core.ecg.Landmark;

/** The weight of each of a landmark's {@link Cues}, fitted to cardiologists' marks. */
@FunctionalInterface
interface Calibration {
    String RESOURCE = "calibration.properties";

    Cues.Estimate estimate(Landmark landmark, Cues cues);

    static Calibration of(Map<Landmark, double[]> weights) {
        return (landmark, cues) -> cues.estimate(Objects.requireNonNull(weights.get(landmark)));
    }

    static Calibration shipped() {
        var lines = new Properties();
        try (var in = Objects.requireNonNull(Calibration.class.getResourceAsStream(RESOURCE))) {
            lines.load(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        var weights = new EnumMap<Landmark, double[]>(Landmark.class);
        for (var landmark : Landmark.values()) {
            weights.put(
                    landmark,
                    Arrays.stream(lines.getProperty(landmark.key()).split(" "))
                            .mapToDouble(Double::parseDouble)
                            .toArray());
        }
        return of(weights);
    }
}
