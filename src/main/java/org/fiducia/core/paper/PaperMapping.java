package org.fiducia.core.paper;

import java.util.List;
import org.fiducia.core.paper.image.Pixel;

/**
 * Maps one printed lead's times and voltages to pixels of its picture.
 *
 * @param stations in order of time, a large square apart
 */
public record PaperMapping(List<Station> stations) {
    /** The pixels of 0 and of 1 mV at one time. */
    public record Station(double timeMs, Pixel zero, Pixel oneMv) {}

    public PaperMapping {
        stations = List.copyOf(stations);
        if (stations.size() < 2) {
            throw new IllegalArgumentException("A mapping needs two stations or more");
        }
    }

    /** Interpolates between the stations, and extrapolates linearly beyond the lead's ends. */
    public Pixel pixelAt(double timeMs, double millivolts) {
        int next = 1;
        while (next < stations.size() - 1 && stations.get(next).timeMs < timeMs) {
            next++;
        }
        var before = stations.get(next - 1);
        var after = stations.get(next);
        double fraction = (timeMs - before.timeMs) / (after.timeMs - before.timeMs);
        return before.zero.toward(after.zero, fraction).toward(before.oneMv.toward(after.oneMv, fraction), millivolts);
    }
}
