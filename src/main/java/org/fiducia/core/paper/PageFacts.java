package org.fiducia.core.paper;

import org.fiducia.core.paper.layout.Layout;

/** The scale, layout, speed and gain of one page. */
public record PageFacts(
        int page,
        int widthPixels,
        int heightPixels,
        Scale scale,
        Layout layout,
        Basis layoutBasis,
        Setting speedMmPerSecond,
        Setting gainMmPerMv) {
    /**
     * How the paper lies in the picture.
     *
     * @param pixelsPerMmX along the time axis, in the middle of the page
     * @param tiltDegrees clockwise, after the quarter turns
     * @param quarterTurns the clockwise quarter turns of the page in the picture
     * @param gridReliability from 0, where there is no grid, to 1
     * @param bothSquaresSeen whether both the small and the large squares were detected, which confirms the scale
     */
    public record Scale(
            double pixelsPerMmX,
            double pixelsPerMmY,
            double tiltDegrees,
            int quarterTurns,
            double gridReliability,
            boolean bothSquaresSeen,
            Basis basis) {}

    /** A setting of the machine that printed the page. */
    public record Setting(double value, Basis basis) {}
}
