package org.fiducia.core.delineation;

import static org.fiducia.core.ecg.Landmark.QRS_END;
import static org.fiducia.core.ecg.Landmark.Q_ONSET;
import static org.fiducia.core.ecg.Landmark.T_END;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Trains the T-end's networks on many augmented copies of each record's beats. */
final class NetworkFitting {
    private static final int SAMPLES_PER_RECORD = 260;
    private static final int STEPS = 3600;
    private static final int WARM_UP_STEPS = 30;
    private static final int BATCH = 16;
    private static final double LEARNING_RATE = 0.015;
    private static final double WEIGHT_DECAY = 0.1;

    /** The end of a slurred or paced complex can be placed too early by up to this fraction of the complex. */
    private static final double MAX_MISSED_QRS_FRACTION = 0.4;

    /** Each is made from one record alone, so folds can share them. */
    private final Map<String, List<Sample>> samplesByRecord = new HashMap<>();

    private static final class Sample {
        final double[][] curves;
        final int[] candidates;
        final TrainingTarget target;

        Sample(TrainingExample example, Random random) {
            double qOnset = example.marked(Q_ONSET) + random.nextGaussian();
            double qrsEnd = example.marked(QRS_END) + 2 * random.nextGaussian();
            if (random.nextDouble() < 0.3) {
                qrsEnd -= random.nextDouble(MAX_MISSED_QRS_FRACTION) * (qrsEnd - qOnset);
            }
            var tWave = new TWaveFeatures(example.beat(), qOnset, qrsEnd);
            var input = tWave.networkInput();
            curves = input.curves(example.lead());
            candidates = IntStream.range(0, TEndNetworkInput.STEPS)
                    .filter(step -> input.position(step) >= tWave.earliestEnd()
                            && input.position(step) <= example.beat().lastPosition())
                    .toArray();
            target = new TrainingTarget(
                    Arrays.stream(candidates).mapToDouble(input::position).toArray(),
                    input::stepWidth,
                    example.marks().get(T_END));
        }

        double[] gradient(double[] logLikelihoods) {
            double[] ofCandidates = target.gradient(Arrays.stream(candidates)
                    .mapToDouble(step -> logLikelihoods[step])
                    .toArray());
            var gradient = new double[logLikelihoods.length];
            System.arraycopy(ofCandidates, 0, gradient, candidates[0], candidates.length);
            return gradient;
        }
    }

    List<TEndNetwork> fit(List<MarkedRecord> records) {
        var samples = records.stream()
                .flatMap(source -> samplesByRecord.computeIfAbsent(source.name(), name -> samples(source)).stream())
                .toList();
        var random = new Random(1);
        return Stream.generate(() -> fit(samples, random))
                .limit(FittedModel.NETWORKS)
                .toList();
    }

    private static List<Sample> samples(MarkedRecord source) {
        var random = new Random(source.name().hashCode());
        var examples = TrainingExample.allOf(source).stream()
                .filter(example -> example.marks().keySet().containsAll(List.of(Q_ONSET, QRS_END, T_END)))
                .toList();
        var sampler = new WeightedSampler<>(
                examples,
                example -> example.weight() * example.marks().get(T_END).size());
        return Stream.generate(() -> new Sample(BeatAugmentation.of(sampler.draw(random), random), random))
                .limit(examples.isEmpty() ? 0 : SAMPLES_PER_RECORD)
                .filter(sample -> sample.candidates.length > 0)
                .toList();
    }

    private static TEndNetwork fit(List<Sample> samples, Random random) {
        var weights = new double[TEndNetwork.WEIGHT_COUNT];
        Arrays.setAll(weights, i -> random.nextGaussian() * (i < TEndNetwork.filterOffset(0, 0) ? 0.25 : 0.1));
        var network = new TEndNetwork(weights);
        var adam = new Adam(weights);
        for (int step = 0; step < STEPS; step++) {
            var batch = new Backpropagation(network);
            for (int draw = 0; draw < BATCH; draw++) {
                var sample = samples.get(random.nextInt(samples.size()));
                batch.add(sample.curves, sample::gradient);
            }
            double rate = LEARNING_RATE * Math.min((step + 1.0) / WARM_UP_STEPS, 1 - (double) step / STEPS);
            Arrays.setAll(weights, i -> weights[i] * (1 - rate * WEIGHT_DECAY));
            adam.step(batch.gradient(), rate);
        }
        return network;
    }
}
