package org.fiducia.core.delineation;

import static org.fiducia.core.delineation.AverageBeat.R_PEAK_INDEX;
import static org.fiducia.core.delineation.AverageBeat.WINDOW_SAMPLES;
import static org.fiducia.core.delineation.PreprocessedLead.samples;
import static org.fiducia.core.ecg.Landmark.QRS_END;
import static org.fiducia.core.ecg.Landmark.Q_ONSET;
import static org.fiducia.core.ecg.Landmark.T_END;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.fiducia.core.delineation.AverageBeat.LeadAverage;

/**
 * Augments a marked beat in ways that do not move its T-end: a rotated axis, a U wave, a sloping baseline and an early
 * P wave. The data have few of each, and they are what makes a T-end hard to find.
 */
final class BeatAugmentation {
    /** The part at the end of the beat that holds the next P wave. */
    private static final int P_WAVE_ZONE_SAMPLES = samples(200);

    private final TrainingExample example;
    private final Random random;
    private final List<LeadAverage> leads;
    private final int tEnd;
    private double interval;
    private int last;

    private BeatAugmentation(TrainingExample example, Random random) {
        this.example = example;
        this.random = random;
        leads = example.beat().leads().stream()
                .map(lead -> new LeadAverage(
                        lead.recordingLead(), lead.inverted(), lead.millivolts().clone(), lead.noiseMv()))
                .toList();
        tEnd = (int) Math.min(WINDOW_SAMPLES - 1, example.marked(T_END));
        interval = example.beat().rrSamples();
        last = example.beat().lastPosition();
    }

    static TrainingExample of(TrainingExample example, Random random) {
        var augmentation = new BeatAugmentation(example, random);
        augmentation.withProbability(0.5, augmentation::rotateAxis);
        augmentation.withProbability(0.25, augmentation::addUWave);
        augmentation.tiltBaseline();
        augmentation.withProbability(0.2, augmentation::moveNextBeatEarlier);
        augmentation.withProbability(0.1, augmentation::invert);
        var beat = new AverageBeat(augmentation.leads, augmentation.interval, augmentation.last);
        return new TrainingExample(beat, example.lead(), example.marks(), example.weight())
                .timeScaled(random, 0.4, 0.16);
    }

    private void withProbability(double fraction, Runnable change) {
        if (random.nextDouble() < fraction) {
            change.run();
        }
    }

    private void rotateAxis() {
        var own = leads.get(example.lead());
        var other = leads.get(random.nextInt(leads.size()));
        double fraction = 0.25 * random.nextGaussian() * Math.min(2, tWaveRangeMv(own) / (tWaveRangeMv(other) + 0.01));
        add(own, i -> fraction * other.millivolts()[i]);
    }

    private void addUWave() {
        double fraction = random.nextDouble(0.35);
        double peak = tEnd + random.nextDouble(samples(72), samples(128));
        double sigma = random.nextDouble(samples(32), samples(52));
        for (var lead : leads) {
            double heightMv =
                    (lead.inverted() ? -fraction : fraction) * tWaveRangeMv(lead) * random.nextGaussian(1, 0.5);
            add(lead, i -> heightMv * Math.exp(-0.5 * Math.pow((Math.min(i, last) - peak) / sigma, 2)));
        }
    }

    private void tiltBaseline() {
        double qOnset = example.marked(Q_ONSET);
        for (var lead : leads) {
            double slope = 0.12 * tWaveRangeMv(lead) * random.nextGaussian() / samples(400);
            add(lead, i -> slope * Math.max(0, Math.min(i, last) - qOnset));
        }
    }

    /** Moves the next P wave earlier, so that it may overlap the T wave as it does at a fast rate. */
    private void moveNextBeatEarlier() {
        int split = Math.max(tEnd + samples(20), last - P_WAVE_ZONE_SAMPLES);
        int shift = last - tEnd - random.nextInt(samples(80), samples(240));
        if (shift <= 0 || split >= last) {
            return;
        }
        for (var lead : leads) {
            double[] before = lead.millivolts().clone();
            Arrays.setAll(
                    lead.millivolts(),
                    i -> before[Math.min(i, split)]
                            + before[Math.max(split, Math.min(WINDOW_SAMPLES - 1, i + shift))]
                            - before[split]);
        }
        last -= shift;
        interval = last - R_PEAK_INDEX + AverageBeat.QRS_LEAD_IN_SAMPLES;
    }

    private void invert() {
        var own = leads.get(example.lead());
        add(own, i -> -2 * own.millivolts()[i]);
    }

    private double tWaveRangeMv(LeadAverage lead) {
        int from = Math.min((int) example.marked(QRS_END) + samples(60), tEnd - samples(20));
        var range = Arrays.stream(lead.millivolts(), from, tEnd + 1).summaryStatistics();
        return range.getMax() - range.getMin();
    }

    private static void add(LeadAverage lead, IntToDoubleFunction millivolts) {
        Arrays.setAll(lead.millivolts(), i -> lead.millivolts()[i] + millivolts.applyAsDouble(i));
    }
}
