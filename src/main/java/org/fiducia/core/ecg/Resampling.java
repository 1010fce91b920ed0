package org.fiducia.core.ecg;

/** Changes a signal's rate by cubic interpolation, averaging where the rate falls. Time 0 and gaps stay in place. */
public final class Resampling {
    private Resampling() {}

    public static Recording toRate(Recording recording, double rateHz) {
        return new Recording(
                rateHz,
                recording.leads().stream()
                        .map(lead -> new Lead(lead.name(), toRate(lead.millivolts(), recording.rateHz(), rateHz)))
                        .toList());
    }

    public static double[] toRate(double[] millivolts, double fromHz, double toHz) {
        if (fromHz == toHz) {
            return millivolts.clone();
        }
        double step = fromHz / toHz;
        var resampled = new double[(int) Math.round(millivolts.length / step)];
        for (int i = 0; i < resampled.length; i++) {
            resampled[i] = valueAt(millivolts, Math.min(i * step, millivolts.length - 1), Math.max(1, step));
        }
        return resampled;
    }

    private static double valueAt(double[] millivolts, double position, double width) {
        if (Double.isNaN(millivolts[(int) Math.round(position)])) {
            return Double.NaN;
        }
        int to = Math.min(millivolts.length - 1, (int) (position + 2 * width));
        double sum = 0;
        double weights = 0;
        for (int i = Math.max(0, (int) Math.ceil(position - 2 * width)); i <= to; i++) {
            if (!Double.isNaN(millivolts[i])) {
                double weight = catmullRom(Math.abs(i - position) / width);
                sum += weight * millivolts[i];
                weights += weight;
            }
        }
        return sum / weights;
    }

    private static double catmullRom(double distance) {
        return distance < 1
                ? (1.5 * distance - 2.5) * distance * distance + 1
                : ((-0.5 * distance + 2.5) * distance - 4) * distance + 2;
    }
}
