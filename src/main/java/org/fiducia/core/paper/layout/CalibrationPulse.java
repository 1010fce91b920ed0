package org.fiducia.core.paper.layout;

/**
 * A calibration pulse of 1 mV on the rectified page, measured at the centres of its lines.
 *
 * @param complete false if the page's edge has cut off its rising side, so that its width is unknown
 * @param stepped whether its second half is half as high, which shows that the chest leads have half the gain
 */
public record CalibrationPulse(
        double left, double right, double topY, double zeroY, boolean complete, boolean stepped) {
    public double height() {
        return zeroY - topY;
    }

    public double width() {
        return right - left;
    }
}
