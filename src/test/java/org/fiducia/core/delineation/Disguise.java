package org.fiducia.core.delineation;

import static org.fiducia.core.delineation.AverageBeat.PEAK;
import static org.fiducia.core.delineation.AverageBeat.WIDTH;
import static org.fiducia.core.delineation.Trace.samples;
import static org.fiducia.core.ecg.Landmark.QRS_END;
import static org.fiducia.core.ecg.Landmark.Q_ONSET;
import static org.fiducia.core.ecg.Landmark.T_END;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.fiducia.core.delineation.AverageBeat.View;

/**
 * Changes a marked beat in ways that leave its T-end where it is: the lead's axis, a U wave, a sloping baseline and an
 * early P wave. The data hold few of each, and they are what makes a T-end hard.
 */
final class Disguise {
    /** The end of the cycle that holds the next P wave. */
    private static final int P_WAVE_ZONE = samples(200);

    private final Example example;
    private final Random random;
    private final List<View> views;
    private final int tEnd;
    private double interval;
    private int last;

    private Disguise(Example example, Random random) {
        this.example = example;
        this.random = random;
        views = example.beat().views().stream()
                .map(view -> new View(
                        view.lead(), view.isUpsideDown(), view.millivolts().clone(), view.noiseMv()))
                .toList();
        tEnd = (int) Math.min(WIDTH - 1, example.marked(T_END));
        interval = example.beat().interval();
        last = example.beat().last();
    }

    static Example of(Example example, Random random) {
        var disguise = new Disguise(example, random);
        disguise.sometimes(0.5, disguise::turnAxis);
        disguise.sometimes(0.25, disguise::addUWave);
        disguise.tiltBaseline();
        disguise.sometimes(0.2, disguise::hastenNextBeat);
        disguise.sometimes(0.1, disguise::invert);
        var beat = new AverageBeat(disguise.views, disguise.interval, disguise.last);
        return new Example(beat, example.view(), example.marks(), example.weight()).varied(random, 0.4, 0.16);
    }

    private void sometimes(double share, Runnable change) {
        if (random.nextDouble() < share) {
            change.run();
        }
    }

    private void turnAxis() {
        var own = views.get(example.view());
        var other = views.get(random.nextInt(views.size()));
        double share = 0.25 * random.nextGaussian() * Math.min(2, swingMv(own) / (swingMv(other) + 0.01));
        add(own, i -> share * other.millivolts()[i]);
    }

    private void addUWave() {
        double share = random.nextDouble(0.35);
        double peak = tEnd + random.nextDouble(samples(72), samples(128));
        double sigma = random.nextDouble(samples(32), samples(52));
        for (var view : views) {
            double heightMv = (view.isUpsideDown() ? -share : share) * swingMv(view) * random.nextGaussian(1, 0.5);
            add(view, i -> heightMv * Math.exp(-0.5 * Math.pow((Math.min(i, last) - peak) / sigma, 2)));
        }
    }

    private void tiltBaseline() {
        double qOnset = example.marked(Q_ONSET);
        for (var view : views) {
            double slope = 0.12 * swingMv(view) * random.nextGaussian() / samples(400);
            add(view, i -> slope * Math.max(0, Math.min(i, last) - qOnset));
        }
    }

    /** The next P wave comes earlier, and may ride on the T wave as it does at a fast rate. */
    private void hastenNextBeat() {
        int split = Math.max(tEnd + samples(20), last - P_WAVE_ZONE);
        int shift = last - tEnd - random.nextInt(samples(80), samples(240));
        if (shift <= 0 || split >= last) {
            return;
        }
        for (var view : views) {
            double[] before = view.millivolts().clone();
            Arrays.setAll(
                    view.millivolts(),
                    i -> before[Math.min(i, split)]
                            + before[Math.max(split, Math.min(WIDTH - 1, i + shift))]
                            - before[split]);
        }
        last -= shift;
        interval = last - PEAK + AverageBeat.QRS_LEAD_IN;
    }

    private void invert() {
        var own = views.get(example.view());
        add(own, i -> -2 * own.millivolts()[i]);
    }

    private double swingMv(View view) {
        int from = Math.min((int) example.marked(QRS_END) + samples(60), tEnd - samples(20));
        var range = Arrays.stream(view.millivolts(), from, tEnd + 1).summaryStatistics();
        return range.getMax() - range.getMin();
    }

    private static void add(View view, IntToDoubleFunction millivolts) {
        Arrays.setAll(view.millivolts(), i -> view.millivolts()[i] + millivolts.applyAsDouble(i));
    }
}
