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

/**
 * Fits the cues' weights by stochastic gradient descent (Adam). The loss is the marks' negative log-likelihood plus the
 * expected absolute error, so that a stray mark does not widen every estimate.
 */
final class Fitting {
    private static final int STEPS = 1500;
    private static final int BATCH = 48;
    private static final double LEARNING_RATE = 0.03;
    private static final double WEIGHT_DECAY = 0.002;
    private static final double ERROR_COST_PER_SAMPLE = 0.2;
    private static final double MARK_SD_SAMPLES = 1.2;

    /** A lesson's marks, as a share at each candidate position and as the mean error that each would make. */
    private static final class Lesson {
        final Cues cues;
        final double[] shares;
        final double[] errors;

        Lesson(Cues cues, List<Double> marks) {
            this.cues = cues;
            shares = new double[cues.rows().get(0).length];
            errors = new double[shares.length];
            for (double mark : marks) {
                for (int i = 0; i < shares.length; i++) {
                    double distance = cues.first() + i - mark;
                    shares[i] += Math.exp(-0.5 * Math.pow(distance / MARK_SD_SAMPLES, 2))
                            / (MARK_SD_SAMPLES * Math.sqrt(2 * Math.PI) * marks.size());
                    errors[i] += Math.sqrt(distance * distance + 4) / marks.size();
                }
            }
        }
    }

    private Fitting() {}

    static Map<Landmark, double[]> fit(List<MarkedRecord> records) {
        var random = new Random(1);
        var examples = new ArrayList<Example>();
        for (var source : records) {
            for (var example : Example.allOf(source)) {
                examples.add(example);
                examples.add(example.varied(random));
            }
        }
        var weights = new EnumMap<Landmark, double[]>(Landmark.class);
        for (var landmark : Landmark.values()) {
            weights.put(landmark, fit(landmark, examples, random));
        }
        return weights;
    }

    /** Each landmark is learnt with the cardiologist's own marks standing in for those that the ruler finds before it. */
    private static Cues cues(Landmark landmark, Example example) {
        var beat = example.beat();
        double qOnset = marked(example, Q_ONSET);
        return switch (landmark) {
            case Q_ONSET -> new QrsCues(beat).onset(example.view());
            case QRS_END -> new QrsCues(beat).end(example.view());
            case T_END -> new TWaveCues(beat, qOnset, marked(example, QRS_END)).end(example.view());
            case P_END -> new PWaveCues(beat, qOnset, marked(example, T_END)).end(example.view());
            case P_ONSET ->
                new PWaveCues(beat, qOnset, marked(example, T_END)).onset(example.view(), marked(example, P_END));
        };
    }

    private static double marked(Example example, Landmark landmark) {
        return Series.median(
                example.marks().get(landmark).stream().mapToDouble(at -> at).toArray());
    }

    private static double[] fit(Landmark landmark, List<Example> examples, Random random) {
        var lessons = new ArrayList<Lesson>();
        var cumulative = new double[examples.size()];
        double total = 0;
        var needed = List.of(landmark, Q_ONSET, QRS_END, T_END, landmark == P_ONSET ? P_END : landmark);
        for (var example : examples) {
            if (example.marks().keySet().containsAll(needed)) {
                var marks = example.marks().get(landmark);
                total += example.weight() * marks.size();
                cumulative[lessons.size()] = total;
                lessons.add(new Lesson(cues(landmark, example), marks));
            }
        }
        var weights = new double[lessons.get(0).cues.rows().size()];
        var momentum = new double[weights.length];
        var power = new double[weights.length];
        for (int step = 0; step < STEPS; step++) {
            double[] gradient =
                    Arrays.stream(weights).map(weight -> WEIGHT_DECAY * weight).toArray();
            for (int draw = 0; draw < BATCH; draw++) {
                int found = Arrays.binarySearch(cumulative, 0, lessons.size(), total * random.nextDouble());
                addGradient(lessons.get(found < 0 ? -found - 1 : found), weights, gradient);
            }
            for (int cue = 0; cue < weights.length; cue++) {
                momentum[cue] = 0.9 * momentum[cue] + 0.1 * gradient[cue];
                power[cue] = 0.99 * power[cue] + 0.01 * gradient[cue] * gradient[cue];
                double scale = Math.sqrt(power[cue] / (1 - Math.pow(0.99, step + 1))) + 1e-8;
                weights[cue] -= LEARNING_RATE * (STEPS - step) / STEPS * momentum[cue] / scale;
            }
        }
        return weights;
    }

    private static void addGradient(Lesson lesson, double[] weights, double[] gradient) {
        double[] likelihoods = lesson.cues.likelihoods(weights);
        double inRange = Arrays.stream(lesson.shares).sum();
        double expectedError = dot(likelihoods, lesson.errors);
        var pull = new double[likelihoods.length];
        Arrays.setAll(
                pull,
                i -> likelihoods[i] * (inRange + ERROR_COST_PER_SAMPLE * (lesson.errors[i] - expectedError))
                        - lesson.shares[i]);
        for (int cue = 0; cue < weights.length; cue++) {
            gradient[cue] += dot(pull, lesson.cues.rows().get(cue)) / BATCH;
        }
    }

    private static double dot(double[] one, double[] other) {
        double sum = 0;
        for (int i = 0; i < one.length; i++) {
            sum += one[i] * other[i];
        }
        return sum;
    }
}
