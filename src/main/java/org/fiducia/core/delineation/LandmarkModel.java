package org.fiducia.core.delineation;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fiducia.core.ecg.Landmark;

/**
 * The networks that {@code training/train} makes. The patients are split into folds, and each fold has a network for the P wave and the complex and one for
 * the T wave, trained on the other folds.
 */
record LandmarkModel(List<Network> pAndQrsNetworks, List<Network> tWaveNetworks) {
    static final int FOLDS = 5;

    /** In the order of the outputs. The last is the T wave's network's. */
    static final List<Landmark> LANDMARKS =
            List.of(Landmark.P_ONSET, Landmark.P_END, Landmark.Q_ONSET, Landmark.QRS_END, Landmark.T_END);

    static final LandmarkModel BUNDLED = bundled();

    private static LandmarkModel bundled() {
        try (var resource = Objects.requireNonNull(LandmarkModel.class.getResourceAsStream("networks.bin"))) {
            var file = ByteBuffer.wrap(resource.readAllBytes());
            var networks =
                    Stream.generate(() -> new Network(file)).limit(2L * FOLDS).toList();
            return new LandmarkModel(networks.subList(0, FOLDS), networks.subList(FOLDS, 2 * FOLDS));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The one pair of networks that was not trained on a fold, by which that fold's records can be scored. */
    LandmarkModel notTrainedOn(int fold) {
        return new LandmarkModel(List.of(pAndQrsNetworks.get(fold)), List.of(tWaveNetworks.get(fold)));
    }

    /** Returns the mean of the networks' log-likelihoods, as [lead][landmark][sample]. */
    double[][][] pAndQrs(QrsCurves curves, List<Integer> leads) {
        return mean(pAndQrsNetworks, leads.stream().map(curves::of).toArray(double[][][]::new));
    }

    /** Returns the T-end's distribution in each lead. It is the mean of the networks', and so is wider where they disagree. */
    List<PositionDistribution> tEnds(TWaveCurves curves, List<Integer> leads) {
        double[][][] inputs = leads.stream().map(curves::of).toArray(double[][][]::new);
        var outputs = tWaveNetworks.stream()
                .map(network -> network.logLikelihoods(inputs))
                .toList();
        return IntStream.range(0, leads.size())
                .mapToObj(lead -> PositionDistribution.mixture(
                        outputs.stream()
                                .map(output -> curves.distribution(output[lead][0]))
                                .toList(),
                        any -> 1))
                .toList();
    }

    private static double[][][] mean(List<Network> networks, double[][][] curves) {
        var each =
                networks.stream().map(network -> network.logLikelihoods(curves)).toList();
        double[][][] first = each.get(0);
        var mean = new double[first.length][first[0].length][first[0][0].length];
        for (double[][][] outputs : each) {
            for (int lead = 0; lead < mean.length; lead++) {
                for (int landmark = 0; landmark < mean[lead].length; landmark++) {
                    for (int step = 0; step < mean[lead][landmark].length; step++) {
                        mean[lead][landmark][step] += outputs[lead][landmark][step] / networks.size();
                    }
                }
            }
        }
        return mean;
    }
}
