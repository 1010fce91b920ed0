package org.fiducia.core.formats.scp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fiducia.core.formats.channel.FileFormatException;
import org.fiducia.core.formats.scp.QrsLocations.Zone;

/**
 * Undoes the bimodal compression of one lead. Outside the protected zones, a value is the mean of several samples. The
 * samples in a zone, and any left over before it, are stored singly.
 */
final class BimodalDecimation {

    private final int factor;
    private final int sampleCount;
    private final List<ValueRun> runs = new ArrayList<>();
    private int covered;

    /** Consecutive stored values, each of which represents the same number of samples. */
    private record ValueRun(int values, int samplesEach) {}

    BimodalDecimation(List<Zone> protectedZones, int factor, int first, int sampleCount) {
        this.factor = factor;
        this.sampleCount = sampleCount;
        for (var zone : protectedZones) {
            long from = Math.max(0, zone.from() - first);
            long end = Math.min(sampleCount, zone.to() - first + 1);
            if (from < end) {
                FileFormatException.require(from >= covered, "the protected zones in section 4 overlap");
                addRun((int) (from - covered) / factor, factor);
                addRun((int) end - covered, 1);
            }
        }
        addRun((sampleCount - covered) / factor, factor);
        FileFormatException.require(covered > 0, "a lead has fewer samples than stated");
    }

    int storedCount() {
        return runs.stream().mapToInt(ValueRun::values).sum();
    }

    /**
     * Devices differ in how they store the few samples after the last whole group, so the last value is repeated there.
     */
    double[] interpolate(double[] stored) {
        var samples = new double[sampleCount];
        int value = 0;
        int sample = 0;
        for (var run : runs) {
            for (int i = 0; i < run.values() * run.samplesEach(); i++) {
                samples[sample++] = run.samplesEach() == 1 ? stored[value + i] : between(stored, value, run, i);
            }
            value += run.values();
        }
        Arrays.fill(samples, covered, sampleCount, samples[covered - 1]);
        return samples;
    }

    /** Interpolates linearly, with each mean placed at the middle of its samples. */
    private double between(double[] stored, int firstValue, ValueRun run, int sample) {
        double place = Math.max(0, Math.min(run.values() - 1, (sample - (factor - 1) / 2.0) / factor));
        double before = stored[firstValue + (int) place];
        double after = stored[firstValue + (int) Math.ceil(place)];
        return before + (place - Math.floor(place)) * (after - before);
    }

    private void addRun(int values, int samplesEach) {
        runs.add(new ValueRun(values, samplesEach));
        covered += values * samplesEach;
    }
}
