package org.fiducia.core.delineation;

import static org.fiducia.core.ecg.Landmark.P_END;
import static org.fiducia.core.ecg.Landmark.P_ONSET;
import static org.fiducia.core.ecg.Landmark.QRS_END;
import static org.fiducia.core.ecg.Landmark.Q_ONSET;
import static org.fiducia.core.ecg.Landmark.T_END;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.fiducia.core.ecg.Landmark;

/** Fits the weights of each landmark's features. */
final class FeatureWeightFitting {
    private static final int STEPS = 1500;
    private static final int BATCH = 48;
    private static final double LEARNING_RATE = 0.03;
    private static final double WEIGHT_DECAY = 0.002;

    private record Sample(LandmarkFeatures features, TrainingTarget target, double weight) {}

    private FeatureWeightFitting() {}

    static Map<Landmark, double[]> fit(List<MarkedRecord> records) {
        var random = new Random(1);
        var examples = new ArrayList<TrainingExample>();
        for (var source : records) {
            for (var example : TrainingExample.allOf(source)) {
                examples.add(example);
                examples.add(example.timeScaled(random, 0.6, 0.25));
            }
        }
        var weights = new EnumMap<Landmark, double[]>(Landmark.class);
        for (var landmark : FittedModel.LANDMARKS) {
            weights.put(landmark, fit(landmark, examples, random));
        }
        return weights;
    }

    /** For training, the cardiologist's marks replace the landmarks that the ruler would have found earlier. */
    private static LandmarkFeatures features(Landmark landmark, TrainingExample example) {
        var beat = example.beat();
        double qOnset = example.marked(Q_ONSET);
        return switch (landmark) {
            case Q_ONSET -> new QrsFeatures(beat).onset(example.lead());
            case QRS_END -> new QrsFeatures(beat).end(example.lead());
            case T_END -> new TWaveFeatures(beat, qOnset, example.marked(QRS_END)).end(example.lead());
            case P_END -> new PWaveFeatures(beat, qOnset, example.marked(T_END)).end(example.lead());
            case P_ONSET ->
                new PWaveFeatures(beat, qOnset, example.marked(T_END)).onset(example.lead(), example.marked(P_END));
            default -> throw new IllegalArgumentException(landmark.label() + " has no fitted weights");
        };
    }

    private static Sample sample(Landmark landmark, TrainingExample example) {
        var features = features(landmark, example);
        var candidates = new double[features.features().get(0).length];
        Arrays.setAll(candidates, i -> features.first() + i);
        var marks = example.marks().get(landmark);
        return new Sample(
                features, new TrainingTarget(candidates, position -> 1, marks), example.weight() * marks.size());
    }

    private static double[] fit(Landmark landmark, List<TrainingExample> examples, Random random) {
        var needed = List.of(landmark, Q_ONSET, QRS_END, T_END, landmark == P_ONSET ? P_END : landmark);
        var samples = examples.stream()
                .filter(example -> example.marks().keySet().containsAll(needed))
                .map(example -> sample(landmark, example))
                .toList();
        var sampler = new WeightedSampler<>(samples, Sample::weight);
        var weights = new double[samples.get(0).features.features().size()];
        var adam = new Adam(weights);
        for (int step = 0; step < STEPS; step++) {
            double[] gradient =
                    Arrays.stream(weights).map(weight -> WEIGHT_DECAY * weight).toArray();
            for (int draw = 0; draw < BATCH; draw++) {
                var sample = sampler.draw(random);
                double[] outputGradient = sample.target.gradient(sample.features.logLikelihoods(weights));
                for (int feature = 0; feature < weights.length; feature++) {
                    gradient[feature] += TrainingTarget.dot(
                                    outputGradient, sample.features.features().get(feature))
                            / BATCH;
                }
            }
            adam.step(gradient, LEARNING_RATE * (STEPS - step) / STEPS);
        }
        return weights;
    }
}
