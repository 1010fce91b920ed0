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

/** Fits the T-end's networks to many {@link Disguise}s of each record's beats. */
final class NetworkFitting {
    private static final int LESSONS_PER_RECORD = 260;
    private static final int STEPS = 3600;
    private static final int WARM_UP_STEPS = 30;
    private static final int BATCH = 16;
    private static final double LEARNING_RATE = 0.015;
    private static final double WEIGHT_DECAY = 0.1;

    /** A slurred or paced complex may be taken to end when this share of it is still to come. */
    private static final double MOST_MISSED_QRS_SHARE = 0.4;

    /** Each is made from one record alone, so folds can share them. */
    private final Map<String, List<Lesson>> lessonsByRecord = new HashMap<>();

    private static final class Lesson {
        final double[][] curves;
        final int[] candidates;
        final Target target;

        Lesson(Example example, Random random) {
            double qOnset = example.marked(Q_ONSET) + random.nextGaussian();
            double qrsEnd = example.marked(QRS_END) + 2 * random.nextGaussian();
            if (random.nextDouble() < 0.3) {
                qrsEnd -= random.nextDouble(MOST_MISSED_QRS_SHARE) * (qrsEnd - qOnset);
            }
            var tWave = new TWaveCues(example.beat(), qOnset, qrsEnd);
            var outline = tWave.outline();
            curves = outline.curves(example.view());
            candidates = IntStream.range(0, TWaveOutline.STEPS)
                    .filter(step -> outline.position(step) >= tWave.firstEnd()
                            && outline.position(step) <= example.beat().last())
                    .toArray();
            target = new Target(
                    Arrays.stream(candidates).mapToDouble(outline::position).toArray(),
                    outline::stepWidth,
                    example.marks().get(T_END));
        }

        double[] gradient(double[] evidence) {
            double[] ofCandidates = target.gradient(Arrays.stream(candidates)
                    .mapToDouble(step -> evidence[step])
                    .toArray());
            var gradient = new double[evidence.length];
            System.arraycopy(ofCandidates, 0, gradient, candidates[0], candidates.length);
            return gradient;
        }
    }

    List<Network> fit(List<MarkedRecord> records) {
        var lessons = records.stream()
                .flatMap(source -> lessonsByRecord.computeIfAbsent(source.name(), name -> lessons(source)).stream())
                .toList();
        var random = new Random(1);
        return Stream.generate(() -> fit(lessons, random))
                .limit(Calibration.NETWORKS)
                .toList();
    }

    private static List<Lesson> lessons(MarkedRecord source) {
        var random = new Random(source.name().hashCode());
        var examples = Example.allOf(source).stream()
                .filter(example -> example.marks().keySet().containsAll(List.of(Q_ONSET, QRS_END, T_END)))
                .toList();
        var lottery = new Lottery<>(
                examples,
                example -> example.weight() * example.marks().get(T_END).size());
        return Stream.generate(() -> new Lesson(Disguise.of(lottery.draw(random), random), random))
                .limit(examples.isEmpty() ? 0 : LESSONS_PER_RECORD)
                .filter(lesson -> lesson.candidates.length > 0)
                .toList();
    }

    private static Network fit(List<Lesson> lessons, Random random) {
        var weights = new double[Network.WEIGHTS];
        Arrays.setAll(weights, i -> random.nextGaussian() * (i < Network.filter(0, 0) ? 0.25 : 0.1));
        var network = new Network(weights);
        var adam = new Adam(weights);
        for (int step = 0; step < STEPS; step++) {
            var batch = new Backpropagation(network);
            for (int draw = 0; draw < BATCH; draw++) {
                var lesson = lessons.get(random.nextInt(lessons.size()));
                batch.add(lesson.curves, lesson::gradient);
            }
            double rate = LEARNING_RATE * Math.min((step + 1.0) / WARM_UP_STEPS, 1 - (double) step / STEPS);
            Arrays.setAll(weights, i -> weights[i] * (1 - rate * WEIGHT_DECAY));
            adam.descend(batch.gradient(), rate);
        }
        return network;
    }
}
