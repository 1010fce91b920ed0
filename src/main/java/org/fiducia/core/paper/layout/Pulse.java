package org.fiducia.core.paper.layout;

/**
 * A calibration pulse of 1 mV, on the sheet, by the middles of its lines.
 *
 * @param whole false where the page's edge has cut off its rising side, so that its width means nothing
 */
public record Pulse(double left, double right, double top, double zero, boolean whole) {
    public double height() {
        return zero - top;
    }

    public double width() {
        return right - left;
    }
}
