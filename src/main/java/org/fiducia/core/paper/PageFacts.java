package org.fiducia.core.paper;

import org.fiducia.core.paper.layout.Layout;

/** What was found out about one page. */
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
     * @param quarterTurns how many times the page lies turned clockwise in the picture
     * @param gridReliability from 0, where there is no grid, to 1
     * @param bothSquaresSeen whether the small and the large squares bore one another out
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
