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

/**
 * The parameters that are fitted to cardiologists' marks: the weights of each landmark's {@link LandmarkFeatures}, and
 * the T-end's networks.
 */
record FittedModel(Map<Landmark, double[]> weights, List<TEndNetwork> networks) {
    /** The landmarks that have fitted weights. */
    static final List<Landmark> LANDMARKS =
            List.of(Landmark.P_ONSET, Landmark.P_END, Landmark.Q_ONSET, Landmark.QRS_END, Landmark.T_END);

    static final String RESOURCE = "fitted-model.properties";

    /** An ensemble: networks that are fitted from different starting weights make different errors. */
    static final int NETWORKS = 3;

    LandmarkFeatures.Estimate estimate(Landmark landmark, LandmarkFeatures features) {
        return LandmarkFeatures.mean(LandmarkFeatures.softmax(logLikelihoods(landmark, features)), features.first());
    }

    double[] logLikelihoods(Landmark landmark, LandmarkFeatures features) {
        return features.logLikelihoods(Objects.requireNonNull(weights.get(landmark)));
    }

    /** Returns the networks' mean log-likelihood of a T-end at each step of their input. */
    double[] logLikelihoods(double[][] curves) {
        var mean = new double[TEndNetworkInput.STEPS];
        for (var network : networks) {
            double[] logLikelihoods = network.logLikelihoods(curves);
            Arrays.setAll(mean, step -> mean[step] + logLikelihoods[step] / networks.size());
        }
        return mean;
    }

    static String networkKey(int index) {
        return "t_end_network_" + (index + 1);
    }

    static FittedModel bundled() {
        var properties = new Properties();
        try (var in = Objects.requireNonNull(FittedModel.class.getResourceAsStream(RESOURCE))) {
            properties.load(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        var weights = new EnumMap<Landmark, double[]>(Landmark.class);
        for (var landmark : LANDMARKS) {
            weights.put(landmark, numbers(properties, landmark.key()));
        }
        return new FittedModel(
                weights,
                IntStream.range(0, NETWORKS)
                        .mapToObj(index -> new TEndNetwork(numbers(properties, networkKey(index))))
                        .toList());
    }

    private static double[] numbers(Properties properties, String key) {
        return Arrays.stream(properties.getProperty(key).split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
