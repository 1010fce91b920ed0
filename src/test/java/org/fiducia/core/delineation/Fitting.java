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

/** Fits the weights of each landmark's cues. */
final class Fitting {
    private static final int STEPS = 1500;
    private static final int BATCH = 48;
    private static final double LEARNING_RATE = 0.03;
    private static final double WEIGHT_DECAY = 0.002;

    private record Lesson(Cues cues, Target target, double weight) {}

    private Fitting() {}

    static Map<Landmark, double[]> fit(List<MarkedRecord> records) {
        var random = new Random(1);
        var examples = new ArrayList<Example>();
        for (var source : records) {
            for (var example : Example.allOf(source)) {
                examples.add(example);
                examples.add(example.varied(random, 0.6, 0.25));
            }
        }
        var weights = new EnumMap<Landmark, double[]>(Landmark.class);
        for (var landmark : Calibration.LANDMARKS) {
            weights.put(landmark, fit(landmark, examples, random));
        }
        return weights;
    }

    /** Each landmark is learnt with the cardiologist's own marks standing in for those that the ruler finds before it. */
    private static Cues cues(Landmark landmark, Example example) {
        var beat = example.beat();
        double qOnset = example.marked(Q_ONSET);
        return switch (landmark) {
            case Q_ONSET -> new QrsCues(beat).onset(example.view());
            case QRS_END -> new QrsCues(beat).end(example.view());
            case T_END -> new TWaveCues(beat, qOnset, example.marked(QRS_END)).end(example.view());
            case P_END -> new PWaveCues(beat, qOnset, example.marked(T_END)).end(example.view());
            case P_ONSET ->
                new PWaveCues(beat, qOnset, example.marked(T_END)).onset(example.view(), example.marked(P_END));
            default -> throw new IllegalArgumentException(landmark.label() + " has no fitted weights");
        };
    }

    private static Lesson lesson(Landmark landmark, Example example) {
        var cues = cues(landmark, example);
        var candidates = new double[cues.rows().get(0).length];
        Arrays.setAll(candidates, i -> cues.first() + i);
        var marks = example.marks().get(landmark);
        return new Lesson(cues, new Target(candidates, position -> 1, marks), example.weight() * marks.size());
    }

    private static double[] fit(Landmark landmark, List<Example> examples, Random random) {
        var needed = List.of(landmark, Q_ONSET, QRS_END, T_END, landmark == P_ONSET ? P_END : landmark);
        var lessons = examples.stream()
                .filter(example -> example.marks().keySet().containsAll(needed))
                .map(example -> lesson(landmark, example))
                .toList();
        var lottery = new Lottery<>(lessons, Lesson::weight);
        var weights = new double[lessons.get(0).cues.rows().size()];
        var adam = new Adam(weights);
        for (int step = 0; step < STEPS; step++) {
            double[] gradient =
                    Arrays.stream(weights).map(weight -> WEIGHT_DECAY * weight).toArray();
            for (int draw = 0; draw < BATCH; draw++) {
                var lesson = lottery.draw(random);
                double[] pull = lesson.target.gradient(lesson.cues.evidence(weights));
                for (int cue = 0; cue < weights.length; cue++) {
                    gradient[cue] += Target.dot(pull, lesson.cues.rows().get(cue)) / BATCH;
                }
            }
            adam.descend(gradient, LEARNING_RATE * (STEPS - step) / STEPS);
        }
        return weights;
    }
}
