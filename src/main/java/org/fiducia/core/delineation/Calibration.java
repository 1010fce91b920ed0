package org.fiducia.core.delineation;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.stream.IntStream;
import org.fiducia.core.ecg.Landmark;

/** All that is fitted to cardiologists' marks: the weights of each landmark's {@link Cues}, and the T-end's networks. */
record Calibration(Map<Landmark, double[]> weights, List<Network> networks) {
    /** The landmarks that have fitted weights. */
    static final List<Landmark> LANDMARKS =
            List.of(Landmark.P_ONSET, Landmark.P_END, Landmark.Q_ONSET, Landmark.QRS_END, Landmark.T_END);

    static final String RESOURCE = "calibration.properties";

    /** Networks fitted from different starts go wrong in different places. */
    static final int NETWORKS = 3;

    Cues.Estimate estimate(Landmark landmark, Cues cues) {
        return Cues.mean(Cues.fromLogarithms(evidence(landmark, cues)), cues.first());
    }

    double[] evidence(Landmark landmark, Cues cues) {
        return cues.evidence(Objects.requireNonNull(weights.get(landmark)));
    }

    /** The networks' mean log-likelihood of a T-end at each step of an outline. */
    double[] evidence(double[][] curves) {
        var mean = new double[TWaveOutline.STEPS];
        for (var network : networks) {
            double[] evidence = network.evidence(curves);
            Arrays.setAll(mean, step -> mean[step] + evidence[step] / networks.size());
        }
        return mean;
    }

    static String networkKey(int index) {
        return "t_end_network_" + (index + 1);
    }

    static Calibration shipped() {
        var lines = new Properties();
        try (var in = Objects.requireNonNull(Calibration.class.getResourceAsStream(RESOURCE))) {
            lines.load(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        var weights = new EnumMap<Landmark, double[]>(Landmark.class);
        for (var landmark : LANDMARKS) {
            weights.put(landmark, numbers(lines, landmark.key()));
        }
        return new Calibration(
                weights,
                IntStream.range(0, NETWORKS)
                        .mapToObj(index -> new Network(numbers(lines, networkKey(index))))
                        .toList());
    }

    private static double[] numbers(Properties lines, String key) {
        return Arrays.stream(lines.getProperty(key).split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
