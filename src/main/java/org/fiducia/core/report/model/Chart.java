package org.fiducia.core.report.model;

import java.util.List;
import org.fiducia.core.ecg.BeatId;
import org.jspecify.annotations.Nullable;

/**
 * A chart on two numeric axes.
 *
 * @param caption how to read it, to be shown with the title
 * @param guides lines across it: vertical in a histogram, horizontal in the other kinds
 * @param thinning says how many points are shown if not all are; otherwise empty
 */
public record Chart(
        Kind kind,
        String title,
        String caption,
        String xLabel,
        String yLabel,
        List<Series> series,
        List<Guide> guides,
        String thinning) {
    public Chart {
        series = List.copyOf(series);
        guides = List.copyOf(guides);
    }

    public enum Kind {
        POINTS,
        /** Points joined by lines, above an axis that starts at zero. */
        LINES,
        /** One series, whose points are the tops of bars of one width. */
        HISTOGRAM
    }

    /** How a series of a chart of points is drawn. */
    public enum Look {
        USUAL,
        /** A line without markers, broken where a point's y is NaN. */
        CURVE,
        /** Points, each with a vertical line through it. */
        CALIPERS
    }

    public record Series(String name, List<Point> points, Look look) {
        public Series {
            points = List.copyOf(points);
        }

        public Series(String name, List<Point> points) {
            this(name, points, Look.USUAL);
        }
    }

    /**
     * A point. Clicking it opens its beat, if it has one. A histogram's bar has the beat in it that is farthest from
     * zero.
     */
    public record Point(double x, double y, @Nullable BeatId beat) {}

    public record Guide(String name, Stroke stroke, double at) {}

    public enum Stroke {
        SOLID,
        DASHED,
        DOTTED
    }
}
